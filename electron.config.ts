import type { Configuration } from 'electron-builder';

const config: Configuration = {
  appId: 'org.duomatch.app',
  productName: 'Duomatch',
  copyright: 'The Duomatch authors',
  directories: { output: 'release', buildResources: 'assets' },
  // Every dependency is bundled, so the app is these files and nothing from node_modules.
  files: ['dist/electron/**', 'dist/web/**', '!node_modules/**'],
  extraMetadata: { main: 'dist/electron/main.js' },
  npmRebuild: false,
  asar: true,
  icon: 'assets/icon.png',
  publish: null,
  fileAssociations: [{ ext: 'duomatch', name: 'Duomatch project', mimeType: 'application/x-duomatch', role: 'Editor' }],
  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
    grantFileProtocolExtraPrivileges: false,
    // Changing the fuses breaks the ad hoc signature that Apple silicon insists on.
    resetAdHocDarwinSignature: true,
  },
  linux: {
    target: ['AppImage', 'deb'],
    category: 'Science;Electronics',
    // The command line has the name "duomatch".
    executableName: 'duomatch-app',
    maintainer: 'The Duomatch authors',
    synopsis: 'Dual-band microstrip impedance matching',
  },
  win: { target: ['nsis'] },
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
  mac: { target: ['dmg'], category: 'public.app-category.productivity' },
};

export default config;
