import { writeArrayBuffer } from 'geotiff';
import type { Mosaic, MosaicTile } from '../imagery/mosaic';
import type { Raster } from '../imagery/pixel-grid';

/** One band of float32 in WGS84 longitude and latitude, with NaN for no data. */
export function writeGeoTiff(values: Float32Array, raster: Raster, credit?: string): Uint8Array<ArrayBuffer> {
  const metadata = {
    width: raster.width,
    height: raster.height,
    BitsPerSample: [32],
    SamplesPerPixel: [1],
    StripByteCounts: [values.byteLength],
    ModelPixelScale: [raster.lonStepDeg, raster.latStepDeg, 0],
    ModelTiepoint: [0, 0, 0, raster.westDeg, raster.northDeg, 0],
    GTModelTypeGeoKey: 2,
    GTRasterTypeGeoKey: 1,
    GeographicTypeGeoKey: 4326,
    GDAL_NODATA: 'nan',
    ...(credit && { Copyright: credit }),
  };
  // The library takes half a microsecond over each pixel, so it is given only one, and the rest follow its header.
  const onePixel = new Uint8Array(writeArrayBuffer(new Float32Array(1), metadata));
  const start = onePixel.length - Float32Array.BYTES_PER_ELEMENT;
  const file = new Uint8Array(start + values.byteLength);
  file.set(onePixel.subarray(0, start));
  const pixels = new DataView(file.buffer, start);
  for (let i = 0; i < values.length; i++) pixels.setFloat32(4 * i, values[i]);
  return file;
}

export const tileFileName = ({ row, column }: MosaicTile): string => `tiles/r${row}_c${column}.tif`;

/** A GDAL virtual raster that joins the given tiles of a mosaic. */
export function writeMosaicIndex(
  { raster, tileSize }: Mosaic,
  tiles: readonly MosaicTile[],
  quantity: string,
  credit?: string,
): string {
  const sources = tiles.map((tile) => {
    const { width, height } = tile.raster;
    return `    <SimpleSource>
      <SourceFilename relativeToVRT="1">${tileFileName(tile)}</SourceFilename>
      <SourceBand>1</SourceBand>
      <SourceProperties RasterXSize="${width}" RasterYSize="${height}" DataType="Float32" BlockXSize="${width}" BlockYSize="${height}"/>
      <SrcRect xOff="0" yOff="0" xSize="${width}" ySize="${height}"/>
      <DstRect xOff="${tile.column * tileSize}" yOff="${tile.row * tileSize}" xSize="${width}" ySize="${height}"/>
    </SimpleSource>
`;
  });
  return `<VRTDataset rasterXSize="${raster.width}" rasterYSize="${raster.height}">
  <SRS dataAxisToSRSAxisMapping="2,1">EPSG:4326</SRS>
  <GeoTransform>${[raster.westDeg, raster.lonStepDeg, 0, raster.northDeg, 0, -raster.latStepDeg].join(', ')}</GeoTransform>${credit ? `\n  <Metadata><MDI key="TIFFTAG_COPYRIGHT">${credit}</MDI></Metadata>` : ''}
  <VRTRasterBand dataType="Float32" band="1">
    <Description>${quantity}</Description>
    <NoDataValue>nan</NoDataValue>
${sources.join('')}  </VRTRasterBand>
</VRTDataset>
`;
}
