// Questions to and about the window manager and other programs' windows.
#pragma once
#include <functional>
#include <thread>

#include "connection.h"

namespace nook {

void SkipTaskbar(Connection& x, xcb_window_t window);
void Activate(Connection& x, xcb_window_t window);
bool HasCompositor(Connection& x);
// The addresses that the drag in progress offers, or nothing.
std::string DraggedUris();

struct Front {
  xcb_window_t window = 0;
  bool fullscreen = false;
  int x = 0, y = 0, width = 0, height = 0;
};

// Sleeps until the active window or its state changes.
class FrontWatcher {
 public:
  explicit FrontWatcher(std::function<void(Front)> changed);
  ~FrontWatcher();

 private:
  void Watch(const std::function<void(Front)>& changed);
  Connection x_;
  xcb_window_t mailbox_;
  std::thread thread_;
};

}  // namespace nook
