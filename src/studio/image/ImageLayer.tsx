import { Cartesian2, Ellipsoid, SplitDirection, type CesiumWidget } from 'cesium';
import { useEffect, useMemo } from 'react';
import { ecefToLonLat } from '../../earth/wgs84';
import { degrees } from '../../math/scalar';
import type { Vec3 } from '../../math/vec3';
import { isSimulation } from '../../workers/imaging-job';
import { groundAt, metresPerPixelAt, useGlobe } from '../globe/context';
import { surfaceHeightAt } from '../globe/surface';
import { useView } from '../state/view-store';
import { GroundTools } from './GroundTools';
import { setImage, useImage, useShownJob, withImaging, type Sight } from './image-store';
import './image.css';
import { ImageLegend } from './ImageLegend';
import { Swipe } from './Swipe';
import { useTileLayer, useTileSource } from './use-tiles';
import { letWorkersGoFirst } from './workers-first';

/** An ellipsoid as high as the terrain at a place, which stands for the ground round it. */
function levelWith(place: Vec3 | undefined): Ellipsoid {
  const height = place ? surfaceHeightAt(place) : 0;
  const { x, y, z } = Ellipsoid.WGS84.radii;
  return new Ellipsoid(x + height, y + height, z + height);
}

function sightOf(globe: CesiumWidget): Sight | undefined {
  const { camera, canvas } = globe;
  const middle = groundAt(globe, new Cartesian2(canvas.clientWidth / 2, canvas.clientHeight / 2));
  const seen = camera.computeViewRectangle(levelWith(middle));
  if (!middle || !seen) return undefined;
  const [lonDeg, latDeg] = ecefToLonLat(middle);
  const box = [degrees(seen.west), degrees(seen.south), degrees(seen.west + seen.width), degrees(seen.north)] as const;
  return { lonDeg, latDeg, pixelM: metresPerPixelAt(globe, middle), box };
}

export function ImageLayer() {
  const globe = useGlobe();
  const job = useShownJob();
  const comparison = useImage((image) => image.comparison);
  const isOpen = useView(({ step }) => step === 'image');
  const other = useMemo(
    () =>
      job && isSimulation(job) && comparison
        ? comparison === 'scene'
          ? job
          : withImaging(job, comparison)
        : undefined,
    [job, comparison],
  );
  const source = useTileSource(job, 'image');
  useTileLayer(source, other ? SplitDirection.RIGHT : SplitDirection.NONE);
  useTileLayer(useTileSource(other, comparison === 'scene' ? 'scene' : 'image'), SplitDirection.LEFT);

  useEffect(() => letWorkersGoFirst(globe), [globe]);
  useEffect(() => {
    const record = () => setImage({ sight: sightOf(globe) });
    record();
    return useView.subscribe(({ camera }, before) => camera !== before.camera && record());
  }, [globe]);

  if (!job) return null;
  return (
    <>
      {other && <Swipe />}
      {isOpen && <GroundTools job={job} />}
      <ImageLegend job={job} pyramid={typeof source === 'object' ? source.pyramid : undefined} />
    </>
  );
}
