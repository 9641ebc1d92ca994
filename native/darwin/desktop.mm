// The DarwinAddon of ../darwin.ts: screens, haptics and the panel. Drags have files of their own.
#include "desktop.h"

@interface NSWindow (NookPrivate)
- (void)_setPreventsActivation:(BOOL)prevents;
@end

namespace nook {
namespace {

id spaceObserver;

Napi::Value Notches(Info info) {
  auto notches = Napi::Array::New(info.Env());
  for (NSScreen* screen in [NSScreen screens]) {
    // Without a notch these areas are empty, not nil.
    double left = [screen auxiliaryTopLeftArea].size.width, right = [screen auxiliaryTopRightArea].size.width;
    if ([screen safeAreaInsets].top <= 0 || left <= 0 || right <= 0) continue;
    auto notch = Napi::Object::New(info.Env());
    notch["display"] = double([[[screen deviceDescription] objectForKey:@"NSScreenNumber"] unsignedIntValue]);
    notch["width"] = double([screen frame].size.width - left - right);
    notch["height"] = double([screen safeAreaInsets].top);
    notches[notches.Length()] = notch;
  }
  return notches;
}

// The front ordinary window, if it fills a screen. Window bounds need no permission, unlike their titles.
Napi::Value FullscreenArea(Info info) {
  NSArray* windows = CFBridgingRelease(CGWindowListCopyWindowInfo(kCGWindowListOptionOnScreenOnly, kCGNullWindowID));
  for (NSDictionary* window in windows) {
    if ([[window objectForKey:@"kCGWindowLayer"] intValue] != 0) continue;
    NSDictionary* bounds = [window objectForKey:@"kCGWindowBounds"];
    auto part = [bounds](NSString* key) { return [[bounds objectForKey:key] doubleValue]; };
    for (NSScreen* screen in [NSScreen screens]) {
      NSSize size = [screen frame].size;
      if (part(@"Width") == size.width && part(@"Height") >= size.height - [screen safeAreaInsets].top) {
        return AsRect(info.Env(), part(@"X"), part(@"Y"), part(@"Width"), part(@"Height"));
      }
    }
    break;
  }
  return info.Env().Undefined();
}

void StopWatching(Info) {
  if (spaceObserver) [[[NSWorkspace sharedWorkspace] notificationCenter] removeObserver:spaceObserver];
  spaceObserver = nil;
}

void WatchSpaces(Info info) {
  StopWatching(info);
  Callback changed(info[0]);
  spaceObserver = [[[NSWorkspace sharedWorkspace] notificationCenter]
      addObserverForName:NSWorkspaceActiveSpaceDidChangeNotification
                  object:nil
                   queue:nil
              usingBlock:^(NSNotification*) { changed([](Napi::Env) { return std::vector<napi_value>(); }); }];
}

// Electron's panel is an ordinary window, and from macOS 27 a click on it would activate the app.
void PreventActivation(Info info) {
  NSWindow* window = [ViewOf(info[0]) window];
  if ([window respondsToSelector:@selector(_setPreventsActivation:)]) [window _setPreventsActivation:YES];
}

void Haptic(Info) {
  [[NSHapticFeedbackManager defaultPerformer] performFeedbackPattern:NSHapticFeedbackPatternAlignment
                                                     performanceTime:NSHapticFeedbackPerformanceTimeNow];
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports["drag"] = Expose(env, StartDrag);
  exports["finishWrite"] = Expose(env, FinishWrite);
  exports["draggedFiles"] = Expose(env, DraggedFiles);
  exports["receivePromises"] = Expose(env, ReceivePromises);
  exports["preventActivation"] = Expose(env, PreventActivation);
  exports["watchSpaces"] = Expose(env, WatchSpaces);
  exports["stopWatching"] = Expose(env, StopWatching);
  exports["fullscreenArea"] = Expose(env, FullscreenArea);
  exports["notches"] = Expose(env, Notches);
  exports["haptic"] = Expose(env, Haptic);
  return exports;
}

}  // namespace

NODE_API_MODULE(desktop, Init)

}  // namespace nook
