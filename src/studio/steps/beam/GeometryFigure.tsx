export default function GeometryFigure() {
  return null;
}
