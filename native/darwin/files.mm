// The DarwinFiles of ../darwin-bookmarks.ts. Resolving can block, so all of it runs off the main thread.
#include <copyfile.h>
#include <sys/attr.h>
#include <sys/clonefile.h>

#include <map>

#include "bridge.h"
#include "looks.h"

namespace nook {
namespace {

struct Answer {
  std::string text;
  bool flag = false;
  bool missing = false;
};
using Answers = std::vector<Answer>;

// The URLs being accessed, by token. Only the main thread touches this.
std::map<uint32_t, NSArray*> accessing;
uint32_t lastToken = 0;

Answer Create(const std::string& path) {
  if (path.empty()) return {};
  NSURL* url = [NSURL fileURLWithPath:ToNS(path)];
  for (bool scoped : {true, false}) {
    NSData* data = [url bookmarkDataWithOptions:scoped ? NSURLBookmarkCreationWithSecurityScope : 0
                 includingResourceValuesForKeys:nil
                                  relativeToURL:nil
                                          error:nullptr];
    if (data) return {FromNS([data base64EncodedStringWithOptions:0]), scoped};
  }
  return {};
}

// `error` is that of the last try.
NSURL* Resolve(const std::string& alias, BOOL* stale, NSError** error) {
  NSData* data = [[NSData alloc] initWithBase64EncodedString:ToNS(alias) options:0];
  if (![data length]) return nil;
  const NSURLBookmarkResolutionOptions quietly = NSURLBookmarkResolutionWithoutUI | NSURLBookmarkResolutionWithoutMounting;
  for (NSURLBookmarkResolutionOptions options : {quietly | NSURLBookmarkResolutionWithSecurityScope, quietly}) {
    NSURL* url = [NSURL URLByResolvingBookmarkData:data options:options relativeToURL:nil bookmarkDataIsStale:stale error:error];
    if (url) return url;
  }
  return nil;
}

Answer Locate(const std::string& alias) {
  BOOL stale = NO;
  NSError* error = nil;
  NSURL* url = Resolve(alias, &stale, &error);
  if (url) return {FromNS([url path]), stale != NO};
  return {"", false, [[error domain] isEqualToString:NSCocoaErrorDomain] && [error code] == NSFileNoSuchFileError};
}

// Answers each string of the first argument with {textKey, flagKey}, "missing" or undefined.
Napi::Value AnswerAll(Info info, Answer (*answer)(const std::string&), const char* textKey, const char* flagKey) {
  auto work = Guarded([answer, questions = ToStrings(info[0])] {
    Answers answers;
    for (auto& question : questions) answers.push_back(answer(question));
    return answers;
  });
  return InBackground(info.Env(), work, [=](Napi::Env env, const Answers& answers) {
    auto array = Napi::Array::New(env, answers.size());
    for (uint32_t i = 0; i < answers.size(); i++) {
      if (answers[i].missing) array[i] = AsString(env, "missing");
      if (answers[i].text.empty()) continue;
      auto object = Napi::Object::New(env);
      object[textKey] = answers[i].text;
      object[flagKey] = answers[i].flag;
      array[i] = object;
    }
    return array;
  });
}

Napi::Value BeginAccess(Info info) {
  auto work = Guarded([aliases = ToStrings(info[0])] {
    NSMutableArray* started = [NSMutableArray array];
    for (auto& alias : aliases) {
      BOOL stale = NO;
      NSURL* url = Resolve(alias, &stale, nullptr);
      if ([url startAccessingSecurityScopedResource]) [started addObject:url];
    }
    return started;
  });
  return InBackground(info.Env(), work, [](Napi::Env env, NSMutableArray* started) {
    accessing[++lastToken] = started;
    return Napi::Number::New(env, lastToken);
  });
}

void EndAccess(Info info) {
  uint32_t token = info[0].As<Napi::Number>();
  for (NSURL* url in accessing[token]) [url stopAccessingSecurityScopedResource];
  accessing.erase(token);
}

Napi::Value Trash(Info info) {
  auto work = Guarded([path = info[0].As<Napi::String>().Utf8Value()] {
    NSURL* result = nil;
    NSError* error = nil;
    if (![[NSFileManager defaultManager] trashItemAtURL:[NSURL fileURLWithPath:ToNS(path)] resultingItemURL:&result error:&error]) {
      throw std::runtime_error(FromNS([error localizedDescription]));
    }
    return FromNS([result path]);
  });
  return InBackground(info.Env(), work, AsString);
}

Napi::Value CopyAttributes(Info info) {
  auto work = [from = ToPath(info[0]), to = ToPath(info[1])] {
    copyfile(from.c_str(), to.c_str(), nullptr, COPYFILE_XATTR | COPYFILE_NOFOLLOW);
    return nullptr;
  };
  return InBackground(info.Env(), work, AsNothing);
}

// Node never clones on macOS. The clone of a locked file would be locked too, and could not be given its name.
Napi::Value CloneFile(Info info) {
  auto work = Guarded([from = ToPath(info[0]), to = ToPath(info[1])] {
    NSDictionary* facts = [[NSFileManager defaultManager] attributesOfItemAtPath:ToNS(from) error:nullptr];
    if (!facts || [facts fileIsImmutable] || [facts fileIsAppendOnly]) return false;
    return clonefile(from.c_str(), to.c_str(), CLONE_NOFOLLOW | CLONE_NOOWNERCOPY) == 0;
  });
  return InBackground(info.Env(), work, [](Napi::Env env, bool cloned) { return Napi::Boolean::New(env, cloned); });
}

// The plain call, where Node's is F_FULLFSYNC. Gives 0 or the error's number.
Napi::Value Fsync(Info info) {
  auto work = [file = info[0].As<Napi::Number>().Int32Value()] {
    while (fsync(file) != 0) {
      if (errno != EINTR) return int(errno);
    }
    return 0;
  };
  return InBackground(info.Env(), work, [](Napi::Env env, int error) { return Napi::Number::New(env, error); });
}

Look LookAt(const char* path) {
  struct stat facts;
  if (lstat(path, &facts) != 0) return {};
  return {double(facts.st_mode), double(facts.st_size), Milliseconds(facts.st_mtimespec),
          Milliseconds(facts.st_birthtimespec), Milliseconds(facts.st_ctimespec)};
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports["createAliases"] = Expose(env, [](Info info) { return AnswerAll(info, Create, "alias", "scoped"); });
  exports["resolveAliases"] = Expose(env, [](Info info) { return AnswerAll(info, Locate, "path", "stale"); });
  exports["beginAccess"] = Expose(env, BeginAccess);
  exports["endAccess"] = Expose(env, EndAccess);
  exports["trash"] = Expose(env, Trash);
  exports["copyAttributes"] = Expose(env, CopyAttributes);
  exports["cloneFile"] = Expose(env, CloneFile);
  exports["fsync"] = Expose(env, Fsync);
  exports["lookAtAll"] = Expose(env, LookAtAll<LookAt>);
  exports["nextData"] = Expose(env, NextData);
  exports["replaceProcess"] = Expose(env, ReplaceProcess);
  return exports;
}

}  // namespace

NODE_API_MODULE(files, Init)

}  // namespace nook
