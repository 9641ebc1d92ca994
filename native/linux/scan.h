#pragma once
#include <sys/stat.h>

#include <map>
#include <string>
#include <vector>

namespace nook {

struct ScanResult {
  std::map<std::string, std::string> found;
  bool complete = true;
};

bool Examine(int folder, const char* name, struct statx* facts);

// "inode:birth time in nanoseconds", as the portable back end writes it.
std::string IdentityOf(const struct statx& facts);

ScanResult Scan(const std::vector<std::string>& roots, const std::vector<std::string>& identities,
                double entries, double milliseconds);

}  // namespace nook
