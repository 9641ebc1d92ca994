#pragma once
#include <cstdint>
#include <functional>
#include <future>
#include <string>
#include <vector>

#include "selection.h"

namespace nook {

struct Area {
  int x, y, width, height;
};

struct Drag {
  uint32_t ownWindow;
  // With no addresses, the file is yet to be made. With a name, it is first offered as a promise.
  std::string uris, promisedName;
  // Offered beside the file.
  std::vector<Form> forms;
  // A drop here changes nothing, whatever the X server takes to be there.
  Area ownArea;
  // A compositor may pass the drop on to a Wayland app.
  bool bridged;
  std::string waylandSocket;
  uint16_t iconWidth, iconHeight;
  std::vector<uint8_t> iconPixels;
  // Has the promise saved at an address, or made a real file if that is empty. A "button:" address
  // asks the compositor to work the pointer. Gives "" on failure.
  std::function<std::future<std::string>(const std::string& uri)> ask;
  // The hand has let go, though the receiver may still be at work.
  std::function<void()> released;
};

// Both follow the pointer until its button is released, and give a DragOutcome of ../types.ts, or "missed" for a
// drop on no X11 window.
std::string RunDrag(Drag drag);
std::string RunWaylandDrag(Drag drag);

}  // namespace nook
