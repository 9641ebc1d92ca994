// The source side of XDND, and of its direct-save extension XDS.
// Chromium holds the pointer grab while the button is down, so the pointer is polled.
#include "drag_source.h"

#include <algorithm>
#include <chrono>

#include "connection.h"
#include "drag_icon.h"

namespace nook {
namespace {

using Clock = std::chrono::steady_clock;
using std::chrono::milliseconds;
constexpr int kPollMs = 8;
constexpr char kDirectSave[] = "XdndDirectSave0", kUriList[] = "text/uri-list";
constexpr xcb_keysym_t kEscape = 0xff1b;

struct Target {
  xcb_window_t window = 0, inbox = 0;
  uint32_t version = 0;
};

class Source {
 public:
  explicit Source(Drag drag) : drag_(std::move(drag)), self_(x_.Mailbox()) {
    // Thunar insists on exactly this type. The change also tells the server's time.
    x_.SetText(self_, x_.Atom(kDirectSave), x_.Atom("text/plain"), drag_.promisedName);
    Await(500, [&] { return time_ != 0; });
    xcb_set_selection_owner(x_.xcb, self_, x_.Atom("XdndSelection"), time_);
  }

  std::string Run() {
    if (!FollowPointer()) return Abandon();
    const Target target = target_;
    std::string outcome = Drop();
    if (!Promising() || asked_ || !target.window) return outcome;
    // This receiver takes no promises, so it is offered a real file.
    drag_.uris = drag_.ask("");
    if (drag_.uris.empty()) return "cancelled";
    Enter(target);
    // Browsers ask the page before they answer, and need a few moves to make up their mind.
    for (int move = 0; move < 4; move++) {
      Position();
      Await(40, [] { return false; });
    }
    return Drop();
  }

 private:
  // A list of files is never offered beside a promise, because Thunar would then take the list.
  bool Promising() const { return drag_.uris.empty(); }
  xcb_atom_t Offer() { return x_.Atom(Promising() ? kDirectSave : kUriList); }

  // False if Escape ended the drag.
  bool FollowPointer() {
    DragIcon icon(x_, drag_);
    const int escape = KeyCode(kEscape);
    for (;;) {
      Pointer now = x_.QueryPointer();
      auto keys = Own(xcb_query_keymap_reply(x_.xcb, xcb_query_keymap(x_.xcb), nullptr));
      if (!keys || keys->keys[escape / 8] & (1 << escape % 8)) return false;
      moved_ = moved_ || now.x != pointer_.x || now.y != pointer_.y;
      pointer_ = now;
      icon.Follow(now);
      Target under = TargetUnderPointer();
      if (under.window != target_.window) Enter(under);
      if (!now.down) return true;
      if (moved_ && !waiting_) Position();
      Await(kPollMs, [] { return false; });
    }
  }

  int KeyCode(xcb_keysym_t symbol) {
    auto* setup = xcb_get_setup(x_.xcb);
    auto asked = xcb_get_keyboard_mapping(x_.xcb, setup->min_keycode, setup->max_keycode - setup->min_keycode + 1);
    auto map = Own(xcb_get_keyboard_mapping_reply(x_.xcb, asked, nullptr));
    for (int i = 0; map && i < xcb_get_keyboard_mapping_keysyms_length(map.get()); i++) {
      if (xcb_get_keyboard_mapping_keysyms(map.get())[i] == symbol) return setup->min_keycode + i / map->keysyms_per_keycode;
    }
    return 0;
  }

  // Our own window is no target: an item dragged out and back changes nothing.
  Target TargetUnderPointer() {
    for (xcb_window_t window = x_.screen->root; window && window != drag_.ownWindow;) {
      xcb_window_t proxy = x_.Number(window, "XdndProxy"), inbox = proxy ? proxy : window;
      uint32_t version = x_.Number(inbox, "XdndAware");
      auto asked = xcb_translate_coordinates(x_.xcb, x_.screen->root, window, pointer_.x, pointer_.y);
      auto reply = Own(xcb_translate_coordinates_reply(x_.xcb, asked, nullptr));
      xcb_window_t child = reply ? reply->child : 0;
      if (version >= 3 && (window != x_.screen->root || !child)) return {window, inbox, std::min(version, 5u)};
      window = child;
    }
    return {};
  }

  void Tell(const char* message, uint32_t a = 0, uint32_t b = 0, uint32_t c = 0, uint32_t d = 0) {
    if (target_.window) x_.Send(target_.inbox, target_.window, message, {self_, a, b, c, d});
  }

  void Enter(Target next) {
    Tell("XdndLeave");
    target_ = next;
    accepted_ = waiting_ = finished_ = false;
    moved_ = true;
    Tell("XdndEnter", next.version << 24, Offer());
  }

  void Position() {
    Tell("XdndPosition", 0, uint32_t(uint16_t(pointer_.x)) << 16 | uint16_t(pointer_.y), time_, x_.Atom("XdndActionCopy"));
    waiting_ = target_.window != 0;
    moved_ = false;
  }

  std::string Abandon() {
    Enter({});
    return "cancelled";
  }

  std::string Drop() {
    if (!target_.window) return "cancelled";
    // GTK refuses until it has fetched the data, so a first refusal is not the last word.
    for (int attempt = 0; attempt < 6 && (attempt == 0 || !accepted_); attempt++) {
      Await(attempt ? 50 : 500, [&] { return attempt == 0 && !waiting_; });
      Position();
      Await(500, [&] { return !waiting_; });
    }
    if (!accepted_) return Abandon();
    Tell("XdndDrop", 0, time_);
    Await(10000, [&] { return finished_; });
    target_ = {};
    if (Promising()) return saved_ ? "dropped" : "cancelled";
    return !finished_ ? "unknown" : succeeded_ ? "dropped" : "cancelled";
  }

  template <typename Done>
  void Await(int limit, Done done) {
    for (auto end = Clock::now() + milliseconds(limit); !done() && Clock::now() < end && !xcb_connection_has_error(x_.xcb);) {
      auto event = x_.Next(kPollMs);
      if (TypeOf(event) == XCB_PROPERTY_NOTIFY && !time_) time_ = reinterpret_cast<xcb_property_notify_event_t*>(event.get())->time;
      if (TypeOf(event) == XCB_CLIENT_MESSAGE) Hear(*reinterpret_cast<xcb_client_message_event_t*>(event.get()));
      if (TypeOf(event) == XCB_SELECTION_REQUEST) Serve(*reinterpret_cast<xcb_selection_request_event_t*>(event.get()));
    }
  }

  void Hear(const xcb_client_message_event_t& message) {
    const uint32_t* data = message.data.data32;
    if (data[0] != target_.window && data[0] != target_.inbox) return;
    if (message.type == x_.Atom("XdndStatus")) {
      accepted_ = data[1] & 1;
      waiting_ = false;
    } else if (message.type == x_.Atom("XdndFinished")) {
      finished_ = true;
      succeeded_ = target_.version < 5 || data[1] & 1;
    }
  }

  void Serve(const xcb_selection_request_event_t& request) {
    xcb_atom_t property = request.property ? request.property : request.target, offer = Offer();
    if (request.target == x_.Atom("TARGETS")) {
      xcb_change_property(x_.xcb, XCB_PROP_MODE_REPLACE, request.requestor, property, XCB_ATOM_ATOM, 32, 1, &offer);
    } else if (request.target != offer) {
      property = XCB_NONE;
    } else if (!Promising()) {
      x_.SetText(request.requestor, property, offer, drag_.uris);
    } else {
      // A receiver that takes promises has by now replaced the name with where it wants the file.
      std::string uri = x_.Property(self_, kDirectSave);
      if (!asked_ && uri.rfind("file:", 0) == 0) {
        asked_ = true;
        saved_ = !drag_.ask(uri).empty();
      }
      x_.SetText(request.requestor, property, XCB_ATOM_STRING, saved_ ? "S" : "E");
    }
    union {
      xcb_selection_notify_event_t notice;
      char bytes[32] = {};
    } reply;
    reply.notice = {XCB_SELECTION_NOTIFY, 0, 0, request.time, request.requestor, request.selection, request.target, property};
    xcb_send_event(x_.xcb, 0, request.requestor, 0, reply.bytes);
    xcb_flush(x_.xcb);
  }

  Connection x_;
  Drag drag_;
  xcb_window_t self_;
  xcb_timestamp_t time_ = 0;
  Target target_;
  Pointer pointer_;
  bool moved_ = false, waiting_ = false, accepted_ = false, finished_ = false, succeeded_ = false;
  bool asked_ = false, saved_ = false;
};

}  // namespace

std::string RunDrag(Drag drag) { return Source(std::move(drag)).Run(); }

}  // namespace nook
