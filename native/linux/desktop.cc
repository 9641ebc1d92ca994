// The X11Addon of ../x11.ts.
#include <future>
#include <utility>

#include "addon.h"
#include "drag_source.h"
#include "windows.h"

namespace nook {
namespace {

using Info = const Napi::CallbackInfo&;

// Only the main thread touches these. The watcher is a bare pointer so that no thread is joined at exit.
std::shared_ptr<std::promise<std::string>> pendingAnswer;
FrontWatcher* watcher = nullptr;
Napi::ThreadSafeFunction frontChanged;

Connection& Shared() {
  static auto* connection = new Connection();
  return *connection;
}

// node-addon-api turns only its own errors into JavaScript ones.
template <typename Call>
Napi::Function Expose(Napi::Env env, Call call) {
  return Napi::Function::New(env, [call](Info info) {
    try {
      return call(info);
    } catch (const std::runtime_error& error) {
      throw Napi::Error::New(info.Env(), error.what());
    }
  });
}

uint32_t NumberAt(Info info, size_t index) { return info[index].As<Napi::Number>().Uint32Value(); }

Napi::Value StartDrag(Info info) {
  auto pixels = info[5].As<Napi::Buffer<uint8_t>>();
  auto asker = Napi::ThreadSafeFunction::New(info.Env(), info[6].As<Napi::Function>(), "drag", 0, 1);
  auto ask = [asker](const std::string& uri) {
    auto answer = std::make_shared<std::promise<std::string>>();
    auto status = asker.BlockingCall([uri, answer](Napi::Env env, Napi::Function callback) {
      pendingAnswer = answer;
      callback.Call({AsString(env, uri)});
    });
    return status == napi_ok ? answer->get_future().get() : "";
  };
  Drag drag = {NumberAt(info, 0), info[1].As<Napi::String>(), info[2].As<Napi::String>(), uint16_t(NumberAt(info, 3)),
               uint16_t(NumberAt(info, 4)), {pixels.Data(), pixels.Data() + pixels.Length()}, ask};
  auto work = [drag, asker]() mutable {
    std::unique_ptr<Napi::ThreadSafeFunction, void (*)(Napi::ThreadSafeFunction*)> release(&asker, [](auto* held) { held->Release(); });
    return RunDrag(drag);
  };
  return InBackground(info.Env(), work, AsString);
}

void Answer(Info info) {
  if (pendingAnswer) pendingAnswer->set_value(info[0].As<Napi::String>());
  pendingAnswer.reset();
}

void StopWatching(Info) {
  if (!watcher) return;
  delete std::exchange(watcher, nullptr);
  frontChanged.Release();
}

void WatchFront(Info info) {
  StopWatching(info);
  frontChanged = Napi::ThreadSafeFunction::New(info.Env(), info[0].As<Napi::Function>(), "front", 0, 1);
  frontChanged.Unref(info.Env());
  watcher = new FrontWatcher([notify = frontChanged](Front front) {
    notify.NonBlockingCall([front](Napi::Env env, Napi::Function callback) {
      auto area = front.fullscreen ? AsRect(env, front.x, front.y, front.width, front.height) : env.Undefined();
      callback.Call({Napi::Number::New(env, front.window), area});
    });
  });
}

Napi::Value QueryPointer(Info info) {
  Pointer pointer = Shared().QueryPointer();
  auto result = Napi::Object::New(info.Env());
  result["x"] = double(pointer.x);
  result["y"] = double(pointer.y);
  result["down"] = pointer.down;
  return result;
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports["drag"] = Expose(env, StartDrag);
  exports["answer"] = Expose(env, Answer);
  exports["draggedUris"] = Expose(env, [](Info info) { return InBackground(info.Env(), &DraggedUris, AsString); });
  exports["skipTaskbar"] = Expose(env, [](Info info) { SkipTaskbar(Shared(), NumberAt(info, 0)); });
  exports["activate"] = Expose(env, [](Info info) { Activate(Shared(), NumberAt(info, 0)); });
  exports["hasCompositor"] = Expose(env, [](Info info) { return Napi::Boolean::New(info.Env(), HasCompositor(Shared())); });
  exports["watchFront"] = Expose(env, WatchFront);
  exports["stopWatching"] = Expose(env, StopWatching);
  exports["pointer"] = Expose(env, QueryPointer);
  return exports;
}

}  // namespace

NODE_API_MODULE(desktop, Init)

}  // namespace nook
