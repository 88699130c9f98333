import { checkSource, USUAL_SOURCES, type OnlineSources } from '../../formats/tiles/sources';
import { messageOf } from '../../math/errors';
import { setOnline, setSource, useOnline } from '../state/online';
import { setGlobeLook, useView, type GlobeLook } from '../state/view-store';
import { Dialog } from '../ui/Dialog';
import { SelectField, SwitchField, TextField } from '../ui/fields';
import { Note } from '../ui/layout';

const LOOKS: Record<GlobeLook, string> = { auto: 'To suit this computer', quick: 'Quick', rich: 'Rich' };

function changeSource(kind: keyof OnlineSources, text: string): string | undefined {
  const address = text.trim() || USUAL_SOURCES[kind];
  try {
    checkSource(kind, address);
  } catch (error) {
    return messageOf(error);
  }
  setSource(kind, address);
  return undefined;
}

export default function GroundDialog() {
  const { isOn = false, sources } = useOnline();
  const look = useView((view) => view.globeLook);
  return (
    <Dialog title="Globe and online data">
      <SwitchField
        label="Online terrain and maps"
        help="Real heights for the globe and the plan, features to follow, and images of the actual place."
        value={isOn}
        onChange={setOnline}
      />
      <TextField
        label="Map"
        help="A TileJSON of vector tiles in the OpenMapTiles schema, or their address with {z}, {x} and {y}."
        value={sources.map}
        onChange={(text) => changeSource('map', text)}
      />
      <TextField
        label="Terrain"
        help="The address of Terrarium tiles of 256 pixels, with {z}, {x} and {y}."
        value={sources.terrain}
        onChange={(text) => changeSource('terrain', text)}
      />
      <Note>
        These hosts see which places you look at. Empty an address to return to the usual one. Tiles are kept in this
        browser, and the addresses are no part of a link.
      </Note>
      <Note>
        The usual map is OpenFreeMap’s, © OpenMapTiles, with data from OpenStreetMap. The usual terrain is Mapzen’s
        Terrain Tiles on AWS Open Data, from SRTM, GMTED2010 and 3DEP (US Geological Survey), ETOPO1 (NOAA), EU-DEM
        (Copernicus) and national surveys.
      </Note>
      <SelectField<GlobeLook>
        label="Globe"
        help="Rich adds the atmosphere, day and night, smooth lines and finer terrain. Quick is for computers without a GPU."
        options={LOOKS}
        value={look}
        onChange={setGlobeLook}
      />
    </Dialog>
  );
}
