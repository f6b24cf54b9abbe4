import { app, protocol, session, type WebPreferences } from 'electron';
import { isOurs, mayServe, SCHEME } from './origin.ts';

export const CONFINED: WebPreferences = {
  contextIsolation: true,
  sandbox: true,
  webSecurity: true,
  nodeIntegration: false,
  webviewTag: false,
  // Its dictionaries would be fetched from the network.
  spellcheck: false,
};

/** Must be called before the app is ready. */
export function confinePages(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => {
      if (!isOurs(event.url)) event.preventDefault();
    });
  });
}

/** Serves the page and the API, whose replies carry the content security policy, and shuts off all else. */
export function mount(handle: (request: Request) => Promise<Response>): void {
  protocol.handle(SCHEME, (request) =>
    mayServe(request) ? handle(request) : new Response(null, { status: 403 }),
  );

  const isGranted = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  const { defaultSession } = session;
  defaultSession.setPermissionCheckHandler((_contents, permission) => isGranted(permission));
  defaultSession.setPermissionRequestHandler((_contents, permission, reply) => reply(isGranted(permission)));
  defaultSession.webRequest.onBeforeRequest(
    { urls: ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*'] },
    (_details, reply) => reply({ cancel: true }),
  );
}
