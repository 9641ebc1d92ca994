#include "windows.h"

#include <algorithm>

namespace nook {
namespace {

constexpr uint32_t kToManager = XCB_EVENT_MASK_SUBSTRUCTURE_REDIRECT | XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY;
constexpr uint32_t kAdd = 1, kAsPager = 2;

Front Describe(Connection& x, xcb_window_t window) {
  auto states = x.Numbers(window, "_NET_WM_STATE");
  if (!std::count(states.begin(), states.end(), x.Atom("_NET_WM_STATE_FULLSCREEN"))) return {window};
  auto size = Own(xcb_get_geometry_reply(x.xcb, xcb_get_geometry(x.xcb, window), nullptr));
  auto at = Own(xcb_translate_coordinates_reply(x.xcb, xcb_translate_coordinates(x.xcb, window, x.screen->root, 0, 0), nullptr));
  return size && at ? Front{window, true, at->dst_x, at->dst_y, size->width, size->height} : Front{window};
}

}  // namespace

void SkipTaskbar(Connection& x, xcb_window_t window) {
  x.Send(x.screen->root, window, "_NET_WM_STATE",
         {kAdd, x.Atom("_NET_WM_STATE_SKIP_TASKBAR"), x.Atom("_NET_WM_STATE_SKIP_PAGER"), kAsPager}, kToManager);
}

void Activate(Connection& x, xcb_window_t window) {
  x.Send(x.screen->root, window, "_NET_ACTIVE_WINDOW", {kAsPager}, kToManager);
}

bool HasCompositor(Connection& x) {
  auto asked = xcb_get_selection_owner(x.xcb, x.Atom("_NET_WM_CM_S" + std::to_string(x.number)));
  auto reply = Own(xcb_get_selection_owner_reply(x.xcb, asked, nullptr));
  return reply && reply->owner;
}

std::string DraggedUris() {
  Connection x;
  xcb_window_t mailbox = x.Mailbox();
  xcb_convert_selection(x.xcb, mailbox, x.Atom("XdndSelection"), x.Atom("text/uri-list"), x.Atom("NOOK_URIS"), XCB_CURRENT_TIME);
  for (int waits = 0; waits < 10; waits++) {
    if (TypeOf(x.Next(50)) == XCB_SELECTION_NOTIFY) return x.Property(mailbox, "NOOK_URIS");
  }
  return "";
}

FrontWatcher::FrontWatcher(std::function<void(Front)> changed)
    : mailbox_(x_.Mailbox()), thread_([this, changed] { Watch(changed); }) {}

FrontWatcher::~FrontWatcher() {
  // The change to the mailbox is the thread's signal to stop.
  x_.SetText(mailbox_, XCB_ATOM_WM_NAME, XCB_ATOM_STRING, "");
  xcb_flush(x_.xcb);
  thread_.join();
}

void FrontWatcher::Watch(const std::function<void(Front)>& changed) {
  auto listen = [&](xcb_window_t window, uint32_t mask) {
    if (window) xcb_change_window_attributes(x_.xcb, window, XCB_CW_EVENT_MASK, &mask);
  };
  listen(x_.screen->root, XCB_EVENT_MASK_PROPERTY_CHANGE);
  Front last;
  for (bool look = true;;) {
    if (look) {
      xcb_window_t active = x_.Number(x_.screen->root, "_NET_ACTIVE_WINDOW");
      if (active != last.window) listen(last.window, 0);
      listen(active, XCB_EVENT_MASK_PROPERTY_CHANGE | XCB_EVENT_MASK_STRUCTURE_NOTIFY);
      last = Describe(x_, active);
      changed(last);
    }
    auto event = Own(xcb_wait_for_event(x_.xcb));
    if (!event) return;
    look = TypeOf(event) == XCB_CONFIGURE_NOTIFY && last.fullscreen;
    if (TypeOf(event) != XCB_PROPERTY_NOTIFY) continue;
    auto* notice = reinterpret_cast<xcb_property_notify_event_t*>(event.get());
    if (notice->window == mailbox_) return;
    look = notice->atom == x_.Atom("_NET_ACTIVE_WINDOW") || notice->atom == x_.Atom("_NET_WM_STATE");
  }
}

}  // namespace nook
