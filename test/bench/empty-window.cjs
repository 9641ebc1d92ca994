// The yardstick: a sandboxed, frameless, clear window of Nook's size with a black pill in it, and nothing else.
const { app, BrowserWindow, Menu, screen } = require('electron');

app.setPath('userData', process.env.NOOK_HOME);
app.disableHardwareAcceleration();
Menu.setApplicationMenu(null);
app.whenReady().then(() => {
  const x = (screen.getPrimaryDisplay().bounds.width - 568) / 2;
  const window = new BrowserWindow({
    x,
    y: 0,
    width: 568,
    height: 690,
    show: false,
    frame: false,
    transparent: true,
    alwaysOnTop: true,
    type: 'toolbar',
    webPreferences: { spellcheck: false },
  });
  window.once('ready-to-show', () => window.showInactive());
  window.loadURL(
    'data:text/html,<body style="margin:8px auto;width:120px"><div style="height:32px;border-radius:16px;background:black">',
  );
});
