export default function ImageLayer() {
  return null;
}
