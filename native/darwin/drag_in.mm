// Receives promised files, as Mail and Photos drag them. Chromium registers no promise types itself.
#include "desktop.h"

@interface NookPromiseTarget : NSView {
 @public
  nook::Callback over, received;
  std::function<std::string()> folder;
}
@end

@implementation NookPromiseTarget
// Invisible to the mouse, so that only drags of its registered types reach it.
- (NSView*)hitTest:(NSPoint)point {
  return nil;
}
- (void)report:(bool)inside {
  over([inside](Napi::Env env) { return std::vector<napi_value>{Napi::Boolean::New(env, inside)}; });
}
- (NSDragOperation)draggingEntered:(id<NSDraggingInfo>)drag {
  // A source in this app is the shelf itself.
  if ([drag draggingSource]) return NSDragOperationNone;
  [self report:true];
  return NSDragOperationCopy;
}
- (void)draggingExited:(id<NSDraggingInfo>)drag {
  [self report:false];
}
- (BOOL)performDragOperation:(id<NSDraggingInfo>)drag {
  nook::Callback deliver = received;
  void (^reader)(NSURL*, NSError*) = ^(NSURL* url, NSError* error) {
    if (!error) deliver([path = nook::FromNS([url path])](Napi::Env env) { return std::vector<napi_value>{nook::AsString(env, path)}; });
  };
  @try {
    [self report:false];
    NSArray* kinds = [NSArray arrayWithObject:[NSFilePromiseReceiver class]];
    NSArray* receivers = [[drag draggingPasteboard] readObjectsForClasses:kinds options:nil];
    std::string path = [receivers count] ? folder() : "";
    if (path.empty()) return NO;
    NSURL* destination = [NSURL fileURLWithPath:nook::ToNS(path) isDirectory:YES];
    NSOperationQueue* queue = [[NSOperationQueue alloc] init];
    for (NSFilePromiseReceiver* receiver in receivers) {
      [receiver receivePromisedFilesAtDestination:destination options:[NSDictionary dictionary] operationQueue:queue reader:reader];
    }
    return YES;
  } @catch (NSException*) {
    return NO;
  }
}
@end

namespace nook {

void ReceivePromises(Info info) {
  NSView* view = ViewOf(info[0]);
  NookPromiseTarget* target = [[NookPromiseTarget alloc] initWithFrame:[view bounds]];
  // The folder is needed before the drop returns, so this one call is made directly.
  auto folder = std::make_shared<Napi::FunctionReference>(Napi::Persistent(info[1].As<Napi::Function>()));
  folder->SuppressDestruct();
  target->folder = [folder]() -> std::string {
    Napi::HandleScope scope(folder->Env());
    try {
      return folder->MakeCallback(folder->Env().Global(), {}).As<Napi::String>();
    } catch (const Napi::Error&) {
      return "";
    }
  };
  target->over = Callback(info[2]);
  target->received = Callback(info[3]);
  [target setAutoresizingMask:NSViewWidthSizable | NSViewHeightSizable];
  [target registerForDraggedTypes:[NSFilePromiseReceiver readableDraggedTypes]];
  [view addSubview:target];
}

Napi::Value DraggedFiles(Info info) {
  auto paths = Napi::Array::New(info.Env());
  NSPasteboard* pasteboard = [NSPasteboard pasteboardWithName:NSPasteboardNameDrag];
  for (NSURL* url in [pasteboard readObjectsForClasses:[NSArray arrayWithObject:[NSURL class]] options:nil]) {
    if ([url isFileURL]) paths[paths.Length()] = FromNS([url path]);
  }
  return paths;
}

}  // namespace nook
