// Finds files by inode. A directory entry carries its inode, so only likely matches are examined.
#include "scan.h"

#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

#include <chrono>
#include <cstring>
#include <deque>
#include <memory>
#include <set>
#include <unordered_set>

namespace nook {

bool Examine(int folder, const char* name, struct statx* facts) {
  return statx(folder, name, AT_SYMLINK_NOFOLLOW | AT_NO_AUTOMOUNT | AT_STATX_DONT_SYNC,
               STATX_TYPE | STATX_UID | STATX_INO | STATX_BTIME, facts) == 0;
}

std::string IdentityOf(const struct statx& facts) {
  long long born = facts.stx_mask & STATX_BTIME ? facts.stx_btime.tv_sec * 1000000000LL + facts.stx_btime.tv_nsec : 0;
  return std::to_string(facts.stx_ino) + ":" + std::to_string(born);
}

namespace {

using Clock = std::chrono::steady_clock;

uint64_t DeviceOf(const struct statx& facts) { return uint64_t{facts.stx_dev_major} << 32 | facts.stx_dev_minor; }

struct Scanner {
  std::set<std::string> wanted;
  std::unordered_set<uint64_t> inodes;
  std::set<std::pair<uint64_t, uint64_t>> visited;
  std::deque<std::string> queue;
  double entries;
  Clock::time_point deadline;
  ScanResult result;

  // False once the budget is spent.
  bool Visit(const std::string& path, uint64_t device) {
    struct statx facts;
    if (!Examine(AT_FDCWD, path.c_str(), &facts)) {
      result.complete = false;
      return true;
    }
    if (DeviceOf(facts) != device || !visited.insert({device, facts.stx_ino}).second) return true;
    std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir(path.c_str()), closedir);
    if (!folder) {
      // The user cannot have moved a file into a folder of somebody else's that is closed to them.
      if (errno != EACCES || facts.stx_uid == geteuid()) result.complete = false;
      return true;
    }
    const std::string prefix = path == "/" ? path : path + "/";
    // Some layered file systems list other inodes than they report, so each folder's first file is tried.
    bool tried = false, honest = true;
    for (size_t count = 0; dirent* entry = (errno = 0, readdir(folder.get())); count++) {
      if (!strcmp(entry->d_name, ".") || !strcmp(entry->d_name, "..")) continue;
      if (--entries < 0 || (count % 256 == 2 && Clock::now() > deadline)) return false;
      bool isFolder = entry->d_type == DT_DIR;
      if (inodes.count(entry->d_ino) || entry->d_type == DT_UNKNOWN || !honest || (!tried && !isFolder)) {
        if (!Examine(dirfd(folder.get()), entry->d_name, &facts)) {
          result.complete = false;
          continue;
        }
        isFolder = S_ISDIR(facts.stx_mode);
        tried = true;
        honest = honest && facts.stx_ino == entry->d_ino;
        if (wanted.erase(IdentityOf(facts))) result.found[IdentityOf(facts)] = prefix + entry->d_name;
        if (wanted.empty()) return true;
      }
      if (isFolder) queue.push_back(prefix + entry->d_name);
    }
    if (errno) result.complete = false;
    return Clock::now() <= deadline;
  }
};

}  // namespace

ScanResult Scan(const std::vector<std::string>& roots, const std::vector<std::string>& identities,
                double entries, double milliseconds) {
  Scanner scanner;
  scanner.wanted.insert(identities.begin(), identities.end());
  for (auto& identity : identities) scanner.inodes.insert(strtoull(identity.c_str(), nullptr, 10));
  scanner.entries = entries;
  scanner.deadline = Clock::now() + std::chrono::milliseconds(static_cast<long long>(milliseconds));
  for (auto& root : roots) {
    struct statx top;
    if (!Examine(AT_FDCWD, root.c_str(), &top)) continue;
    for (scanner.queue = {root}; !scanner.queue.empty() && !scanner.wanted.empty(); scanner.queue.pop_front()) {
      if (!scanner.Visit(scanner.queue.front(), DeviceOf(top))) return {scanner.result.found, false};
    }
  }
  return scanner.result;
}

}  // namespace nook
