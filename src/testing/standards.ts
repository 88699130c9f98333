import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { validateXML } from 'xmllint-wasm';
import { referenceText } from './reference-data';

const CORE = ['item', 'basics', 'datetime', 'instrument', 'licensing', 'provider'].map(
  (name) => `stac-core-1.0.0/${name}.json`,
);
const EXTENSIONS = ['sar-1.3.0', 'sat-1.2.0', 'view-1.1.0'].map((name) => `stac-${name}.schema.json`);

export async function xmlFaults(xml, schema) {
  const { errors } = await validateXML({ xml, schema: referenceText(`standards/${schema}`) });
  return errors.map(({ message }) => message);
}

/** Against the core, and each extension that the item names. GeoJSON's own schemas are online, so they are left out. */
export function stacFaults(item) {
  const schemas = [...CORE, ...EXTENSIONS].map((name) => JSON.parse(referenceText(`standards/${name}`)));
  const geojson = ['Feature', 'Geometry'].map((name) => ({ $id: `https://geojson.org/schema/${name}.json` }));
  const ajv = addFormats(new Ajv({ strict: false, logger: false, schemas: [...schemas, ...geojson] }));
  return [schemas[0].$id, ...item.stac_extensions].flatMap((id) => (ajv.validate(id, item) ? [] : ajv.errors));
}
