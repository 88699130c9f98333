export default function FileActions() {
  return null;
}
