import type { Configuration } from 'electron-builder';
import { APP_ID, COPYRIGHT, DESKTOP_NAME } from './src-main/identity.ts';

const config: Configuration = {
  appId: APP_ID,
  productName: 'Duomatch',
  copyright: COPYRIGHT,
  directories: { output: 'release', buildResources: 'assets' },
  // Every dependency is bundled, so the app is these files and nothing from node_modules.
  files: ['dist/electron/**', 'dist/web/**', '!node_modules/**'],
  extraMetadata: { main: 'dist/electron/main.js', desktopName: DESKTOP_NAME },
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
    // A deb needs a homepage, and the project has none.
    target: ['AppImage'],
    syncDesktopName: true,
    category: 'Science;Electronics',
    // The command line has the name "duomatch".
    executableName: 'duomatch-app',
    maintainer: 'The Duomatch authors',
    synopsis: 'Dual-band microstrip impedance matching',
  },
  // Its launcher would otherwise always pass --no-sandbox.
  appImage: { executableArgs: [] },
  win: { target: ['nsis'] },
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
  mac: { target: ['dmg'], category: 'public.app-category.productivity' },
};

export default config;
