// The FileIndex of ../types.ts, and the NativeFiles of ../index.ts.
#include <sys/sysmacros.h>
#include <sys/xattr.h>

#include <climits>
#include <cstring>

#include "addon.h"
#include "looks.h"
#include "scan.h"

namespace nook {
namespace {

struct Facts {
  std::string path, identity, device;
  bool folder = false;
  const char* error = nullptr;
};

Facts FactsOf(const std::string& path, const struct statx& facts) {
  auto device = std::to_string(makedev(facts.stx_dev_major, facts.stx_dev_minor));
  return {path, IdentityOf(facts), device, S_ISDIR(facts.stx_mode)};
}

// Resolving a path takes a call for each of its parts, so a plain file in a folder known to be real is spared that.
Facts Identify(const std::string& asked, std::string& real_folder) {
  char path[PATH_MAX];
  struct statx facts;
  auto folder = asked.substr(0, asked.rfind('/') + 1);
  if (!folder.empty() && folder == real_folder && Examine(AT_FDCWD, asked.c_str(), &facts) && S_ISREG(facts.stx_mode))
    return FactsOf(asked, facts);

  if (realpath(asked.c_str(), path) && Examine(AT_FDCWD, path, &facts)) {
    if (asked == path) real_folder = folder;
    return FactsOf(path, facts);
  }
  const std::map<int, const char*> names = {{ENOENT, "ENOENT"}, {ENOTDIR, "ENOTDIR"}, {EACCES, "EACCES"},
                                            {ELOOP, "ELOOP"},   {ENAMETOOLONG, "ENAMETOOLONG"}};
  return {"", "", "", false, names.count(errno) ? names.at(errno) : "EIO"};
}

Napi::Value IdentifyAll(const Napi::CallbackInfo& info) {
  auto work = [paths = ToStrings(info[0])] {
    std::vector<Facts> all;
    std::string real_folder;
    for (auto& path : paths) all.push_back(Identify(path, real_folder));
    return all;
  };
  return InBackground(info.Env(), work, [](Napi::Env env, const std::vector<Facts>& all) {
    auto array = Napi::Array::New(env, all.size());
    for (uint32_t i = 0; i < all.size(); i++) {
      auto facts = Napi::Object::New(env);
      facts["path"] = all[i].path;
      facts["identity"] = all[i].identity;
      facts["device"] = all[i].device;
      facts["folder"] = all[i].folder;
      array[i] = all[i].error ? AsString(env, all[i].error) : facts;
    }
    return array;
  });
}

Look LookAt(const char* path) {
  struct statx facts;
  if (statx(AT_FDCWD, path, AT_SYMLINK_NOFOLLOW, STATX_BASIC_STATS | STATX_BTIME, &facts) != 0) return {};
  double born = facts.stx_mask & STATX_BTIME ? Milliseconds(facts.stx_btime) : 0;
  return {double(facts.stx_mode), double(facts.stx_size), Milliseconds(facts.stx_mtime), born,
          Milliseconds(facts.stx_ctime)};
}

Napi::Value ScanAll(const Napi::CallbackInfo& info) {
  double entries = info[2].As<Napi::Number>(), milliseconds = info[3].As<Napi::Number>();
  auto work = [=, roots = ToStrings(info[0]), identities = ToStrings(info[1])] {
    return Scan(roots, identities, entries, milliseconds);
  };
  return InBackground(info.Env(), work, [](Napi::Env env, const ScanResult& scan) {
    auto found = Napi::Object::New(env), result = Napi::Object::New(env);
    for (auto& [identity, path] : scan.found) found[identity] = path;
    result["found"] = found;
    result["complete"] = scan.complete;
    return result;
  });
}

// Copies within the kernel, and starts the write to disk without waiting for it.
Napi::Value CopyRange(const Napi::CallbackInfo& info) {
  int from = info[0].As<Napi::Number>(), to = info[1].As<Napi::Number>();
  off64_t start = info[2].As<Napi::Number>().Int64Value(), length = info[3].As<Napi::Number>().Int64Value();
  auto work = [=] {
    off64_t in = start, out = start;
    ssize_t copied = copy_file_range(from, &in, to, &out, length, 0);
    if (copied > 0) sync_file_range(to, start, copied, SYNC_FILE_RANGE_WRITE);
    return copied > 0 ? double(copied) : 0;
  };
  return InBackground(info.Env(), work, [](Napi::Env env, double copied) { return Napi::Number::New(env, copied); });
}

// Only the "user." attributes: the others say who may do what, and belong to the place.
Napi::Value CopyAttributes(const Napi::CallbackInfo& info) {
  auto work = [from = ToPath(info[0]), to = ToPath(info[1])] {
    std::vector<char> names(XATTR_LIST_MAX), value(XATTR_SIZE_MAX);
    ssize_t length = llistxattr(from.c_str(), names.data(), names.size());
    for (ssize_t at = 0; at < length; at += strlen(&names[at]) + 1) {
      if (strncmp(&names[at], "user.", 5) != 0) continue;
      ssize_t size = lgetxattr(from.c_str(), &names[at], value.data(), value.size());
      if (size >= 0) lsetxattr(to.c_str(), &names[at], value.data(), size, 0);
    }
    return nullptr;
  };
  return InBackground(info.Env(), work, AsNothing);
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports["identify"] = Napi::Function::New(env, IdentifyAll);
  exports["lookAtAll"] = Napi::Function::New(env, LookAtAll<LookAt>);
  exports["scan"] = Napi::Function::New(env, ScanAll);
  exports["copyRange"] = Napi::Function::New(env, CopyRange);
  exports["copyAttributes"] = Napi::Function::New(env, CopyAttributes);
  exports["nextData"] = Napi::Function::New(env, NextData);
  exports["replaceProcess"] = Napi::Function::New(env, ReplaceProcess);
  return exports;
}

}  // namespace

NODE_API_MODULE(files, Init)

}  // namespace nook
