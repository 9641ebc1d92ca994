// Between Node-API and Cocoa. AppKit is used on the main thread only, which is where Electron runs JavaScript.
#pragma once
#import <Foundation/Foundation.h>

#include <functional>
#include <memory>

#include "addon.h"

namespace nook {

using Info = const Napi::CallbackInfo&;

inline NSString* ToNS(const std::string& text) { return [NSString stringWithUTF8String:text.c_str()] ?: @""; }
inline std::string FromNS(NSString* text) { return text ? std::string([text UTF8String]) : std::string(); }

// Turns an Objective-C exception into a JavaScript one, so that the caller can fall back.
template <typename Call>
Napi::Function Expose(Napi::Env env, Call call) {
  return Napi::Function::New(env, [call](Info info) {
    @autoreleasepool {
      @try {
        return call(info);
      } @catch (NSException* exception) {
        throw Napi::Error::New(info.Env(), FromNS([exception reason]));
      }
    }
  });
}

// The same for work on a pool thread, where it rejects the promise.
template <typename Work>
auto Guarded(Work work) {
  return [work] {
    @autoreleasepool {
      @try {
        return work();
      } @catch (NSException* exception) {
        throw std::runtime_error(FromNS([exception reason]));
      }
    }
  };
}

// A JavaScript function that Cocoa may call from any thread, for as long as a copy of this lives.
class Callback {
 public:
  using Arguments = std::function<std::vector<napi_value>(Napi::Env)>;

  Callback() = default;
  explicit Callback(Napi::Value function) {
    auto safe = Napi::ThreadSafeFunction::New(function.Env(), function.As<Napi::Function>(), "nook", 0, 1);
    safe.Unref(function.Env());
    safe_.reset(new Napi::ThreadSafeFunction(safe), [](Napi::ThreadSafeFunction* held) {
      held->Release();
      delete held;
    });
  }

  void operator()(Arguments arguments) const {
    if (safe_) safe_->NonBlockingCall([arguments](Napi::Env env, Napi::Function function) { function.Call(arguments(env)); });
  }

 private:
  std::shared_ptr<Napi::ThreadSafeFunction> safe_;
};

}  // namespace nook
