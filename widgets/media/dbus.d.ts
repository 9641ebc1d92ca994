// The library's own types leave out the session bus.
import '@homebridge/dbus-native';

declare module '@homebridge/dbus-native' {
  export function sessionBus(options?: { socket?: string }): MessageBus;
}
