export default function ModePicker() {
  return null;
}
