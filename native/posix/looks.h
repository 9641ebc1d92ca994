// The `lookAtAll` of ../index.ts.
#pragma once
#include <sys/stat.h>

#include <algorithm>

#include "addon.h"

namespace nook {

// Times are in whole milliseconds. A mode of 0 says that there was no answer.
struct Look {
  double mode = 0, size = 0, modified = 0, born = 0, changed = 0;
};

template <typename Time>
double Milliseconds(const Time& time) {
  return double(time.tv_sec) * 1000 + double(time.tv_nsec / 1000000);
}

template <Look (*LookAt)(const char* path)>
Napi::Value LookAtAll(const Napi::CallbackInfo& info) {
  auto array = info[0].As<Napi::Array>();
  Strings paths;
  for (uint32_t i = 0; i < array.Length(); i++) paths.push_back(ToPath(array.Get(i)));

  auto work = [paths = std::move(paths)] {
    std::vector<double> numbers;
    for (auto& path : paths) {
      // Cut off at a zero byte, it would name another file.
      Look look = path.find('\0') == std::string::npos ? LookAt(path.c_str()) : Look();
      numbers.insert(numbers.end(), {look.mode, look.size, look.modified, look.born, look.changed});
    }
    return numbers;
  };
  return InBackground(info.Env(), work, [](Napi::Env env, const std::vector<double>& numbers) {
    auto answer = Napi::Float64Array::New(env, numbers.size());
    std::copy(numbers.begin(), numbers.end(), answer.Data());
    return answer;
  });
}

}  // namespace nook
