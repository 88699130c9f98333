const offline = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost',
];

/** A Chromium that can reach nothing but this machine. */
export const launchOptions = ({ webgpu }) => ({
  executablePath: process.env.MEANDER_BROWSER,
  args: [...offline, '--enable-unsafe-swiftshader', ...(webgpu ? ['--enable-unsafe-webgpu'] : [])],
});
