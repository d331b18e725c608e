// What the system knows the app by, in its installers and as it runs.
export const APP_ID = 'org.duomatch.app';

/** A Linux desktop ties a window to the launcher of this name. */
export const DESKTOP_NAME = `${APP_ID}.desktop`;

export const COPYRIGHT = 'The Duomatch authors';
