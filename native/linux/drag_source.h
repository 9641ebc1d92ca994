#pragma once
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace nook {

struct Drag {
  uint32_t ownWindow;
  std::string uris, promisedName;
  uint16_t iconWidth, iconHeight;
  std::vector<uint8_t> iconPixels;
  // Has the promise saved at an address, or made a real file if that is empty. Gives "" on failure.
  std::function<std::string(const std::string& uri)> ask;
};

// Follows the pointer until its button is released. Gives "dropped", "cancelled" or "unknown".
std::string RunDrag(Drag drag);

}  // namespace nook
