declare module 'virtual:highs-binary' {
  const base64: string;
  export default base64;
}
