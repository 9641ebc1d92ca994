// The source side of XDND, and of its direct-save extension XDS.
// Chromium holds the pointer grab while the button is down, so the pointer is polled.
#include "drag_source.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "connection.h"
#include "drag_icon.h"

namespace nook {
namespace {

using Clock = std::chrono::steady_clock;
using std::chrono::milliseconds;
constexpr int kPollMs = 8, kFinishMs = 10000, kRemindMs = 100;
// GNOME may never say that a Wayland app has finished. One that has read the data and asks no more, has.
// One that read it before the drop is given longer to ask again.
constexpr int kQuietMs = 500, kAskAgainMs = 3000;
constexpr char kDirectSave[] = "XdndDirectSave0", kUriList[] = "text/uri-list";
constexpr xcb_keysym_t kEscape = 0xff1b;

struct Target {
  xcb_window_t window = 0, inbox = 0;
  uint32_t version = 0;
  bool own = false, hidden = false;

  bool Is(const Target& other) const { return window == other.window && own == other.own && hidden == other.hidden; }
};

class Source {
 public:
  explicit Source(Drag drag) : drag_(std::move(drag)), self_(x_.Mailbox()) {
    // Thunar insists on exactly this type. The change also tells the server's time.
    x_.SetText(self_, x_.Atom(kDirectSave), x_.Atom("text/plain"), drag_.promisedName);
    Await(500, [&] { return time_ != 0; });
    xcb_set_selection_owner(x_.xcb, self_, x_.Atom("XdndSelection"), time_);
  }

  // GNOME holds the pointer for as long as the selection has an owner.
  ~Source() {
    if (!superseded_) xcb_set_selection_owner(x_.xcb, XCB_NONE, x_.Atom("XdndSelection"), time_);
  }

  std::string Run() {
    const bool letGo = FollowPointer();
    drag_.released();
    if (!letGo) return Abandon("cancelled");

    const Target target = target_;
    std::string outcome = Drop();
    if (!Promising() || asked_ || (read_ && outcome != "refused") || !target.window) return outcome;

    // This receiver takes no promises, so it is offered a real file.
    drag_.uris = drag_.ask("").get();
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
  bool Promising() const { return drag_.uris.empty() && !drag_.promisedName.empty(); }

  // A list of files is never offered beside a promise, because Thunar would then take the list.
  std::vector<xcb_atom_t> Types() {
    std::vector<xcb_atom_t> types;
    for (const Form& form : drag_.forms) types.push_back(x_.Atom(form.type));
    types.push_back(x_.Atom(Promising() ? kDirectSave : kUriList));
    return types;
  }

  // False if Escape ended the drag.
  bool FollowPointer() {
    DragIcon icon(x_, drag_);
    if (drag_.bridged) gate_ = FindGate();
    const int escape = KeyCode(kEscape);
    for (;;) {
      Pointer now = x_.QueryPointer();
      auto keys = Own(xcb_query_keymap_reply(x_.xcb, xcb_query_keymap(x_.xcb), nullptr));
      if (!keys || keys->keys[escape / 8] & (1 << escape % 8)) return false;
      const bool stepped = now.x != pointer_.x || now.y != pointer_.y;
      moved_ = moved_ || stepped;
      pointer_ = now;
      icon.Follow(now);
      Target under = TargetUnderPointer();
      if (stepped && now.down) turnedAway_ = false;
      if (!under.Is(target_)) {
        // GNOME takes its gate away as soon as the button goes up over an app that has not accepted.
        turnedAway_ = under.hidden && answered_ && !accepted_;
        Enter(under);
      }
      if (!now.down) return true;
      if ((moved_ || NeedsReminder()) && !waiting_) Position();
      Await(kPollMs, [] { return false; });
    }
  }

  // A file manager that has been given the file accepts it only at the next move, and GNOME allows none after the
  // release. So a hand that rests while the file is made must seem to move.
  bool NeedsReminder() const { return drag_.bridged && read_ && !accepted_ && Clock::now() > remindAt_; }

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
    const Target own = {0, 0, 0, true};
    const int left = pointer_.x - drag_.ownArea.x, top = pointer_.y - drag_.ownArea.y;
    if (left >= 0 && top >= 0 && left < drag_.ownArea.width && top < drag_.ownArea.height) return own;

    bool covered = false;
    for (xcb_window_t window = x_.screen->root; window;) {
      if (window == drag_.ownWindow) return own;

      xcb_window_t proxy = x_.Number(window, "XdndProxy"), inbox = proxy ? proxy : window;
      uint32_t version = x_.Number(inbox, "XdndAware");
      auto asked = xcb_translate_coordinates(x_.xcb, x_.screen->root, window, pointer_.x, pointer_.y);
      auto reply = Own(xcb_translate_coordinates_reply(x_.xcb, asked, nullptr));
      xcb_window_t child = reply ? reply->child : 0;
      if (version >= 3 && (window != x_.screen->root || !child)) return {window, inbox, std::min(version, 5u)};
      covered = covered || (child && !x_.IsInvisible(child));
      window = child;
    }
    return covered ? Target{} : gate_;
  }

  // GNOME lays an invisible window over the Wayland one under the pointer, and passes on what is sent to that. It
  // forgets to when a drag begins over the window on which the last one ended, but still takes the messages.
  Target FindGate() {
    for (xcb_window_t window : x_.TopLevels()) {
      if (x_.IsInvisible(window) && x_.Number(window, "XdndAware") >= 5) return {window, window, 5, false, true};
    }
    return {};
  }

  void Tell(const char* message, uint32_t a = 0, uint32_t b = 0, uint32_t c = 0, uint32_t d = 0) {
    if (target_.window) x_.Send(target_.inbox, target_.window, message, {self_, a, b, c, d});
  }

  void Enter(Target next) {
    Tell("XdndLeave");
    target_ = next;
    accepted_ = answered_ = waiting_ = finished_ = read_ = false;
    moved_ = true;

    // The message has room for three types. A flag sends the receiver to the property for more.
    auto types = Types();
    x_.SetAtoms(self_, x_.Atom("XdndTypeList"), types);
    const bool more = types.size() > 3;
    types.resize(3);
    Tell("XdndEnter", next.version << 24 | more, types[0], types[1], types[2]);
  }

  void Position() {
    Tell("XdndPosition", 0, uint32_t(uint16_t(pointer_.x)) << 16 | uint16_t(pointer_.y), time_, x_.Atom("XdndActionCopy"));
    waiting_ = target_.window != 0;
    moved_ = false;
    remindAt_ = Clock::now() + milliseconds(kRemindMs);
  }

  std::string Abandon(const char* outcome) {
    Enter({});
    return outcome;
  }

  std::string Drop() {
    if (!target_.window) return target_.own ? "cancelled" : "missed";
    if (turnedAway_) return Abandon("refused");
    // Behind the gate there may be only the desktop.
    if (target_.hidden) Await(500, [&] { return answered_; });
    if (target_.hidden && !answered_) return Abandon("missed");

    // GTK refuses until it has fetched the data, so a first refusal is not the last word.
    for (int attempt = 0; attempt < 6 && (attempt == 0 || !accepted_); attempt++) {
      Await(attempt ? 50 : 500, [&] { return attempt == 0 && !waiting_; });
      Position();
      Await(500, [&] { return !waiting_; });
    }
    if (!accepted_) return Abandon("refused");

    quietAt_ = Clock::now() + milliseconds(kAskAgainMs);
    Tell("XdndDrop", 0, time_);
    AwaitFinish();
    target_ = {};

    if (asked_) return saved_ ? "dropped" : "cancelled";
    if (finished_) return succeeded_ && (read_ || !Promising()) ? "dropped" : "refused";
    return drag_.bridged && read_ ? "dropped" : "unknown";
  }

  void AwaitFinish() {
    auto over = [&] { return finished_ || superseded_; };
    auto quiet = [&] { return drag_.bridged && read_ && Clock::now() > quietAt_; };

    // The time that it takes to make the file is not the receiver's.
    do Await(kFinishMs, [&] { return over() || (quiet() && unanswered_.empty()); });
    while (!over() && !unanswered_.empty() && !xcb_connection_has_error(x_.xcb));
  }

  template <typename Done>
  void Await(int limit, Done done) {
    for (auto end = Clock::now() + milliseconds(limit); !done() && Clock::now() < end && !xcb_connection_has_error(x_.xcb);) {
      auto event = x_.Next(kPollMs);
      if (TypeOf(event) == XCB_PROPERTY_NOTIFY && !time_) time_ = reinterpret_cast<xcb_property_notify_event_t*>(event.get())->time;
      if (TypeOf(event) == XCB_CLIENT_MESSAGE) Hear(*reinterpret_cast<xcb_client_message_event_t*>(event.get()));
      if (TypeOf(event) == XCB_SELECTION_REQUEST) Serve(*reinterpret_cast<xcb_selection_request_event_t*>(event.get()));
      if (TypeOf(event) == XCB_SELECTION_CLEAR) superseded_ = true;
      AnswerWithFile();
    }
  }

  void Hear(const xcb_client_message_event_t& message) {
    const uint32_t* data = message.data.data32;
    if (data[0] != target_.window && data[0] != target_.inbox && !target_.hidden) return;
    if (message.type == x_.Atom("XdndStatus")) {
      accepted_ = data[1] & 1;
      waiting_ = false;
      answered_ = true;
    } else if (message.type == x_.Atom("XdndFinished")) {
      finished_ = true;
      succeeded_ = target_.version < 5 || data[1] & 1;
    }
  }

  void Serve(const xcb_selection_request_event_t& request) {
    if (request.target == x_.Atom("TARGETS")) return GiveTypes(x_, request, Types());
    if (Promising() && request.target == x_.Atom(kDirectSave)) return KeepPromise(request);
    if (!Promising() && request.target == x_.Atom(kUriList)) return unanswered_.push_back(request);
    if (GiveForm(x_, request, drag_.forms)) NoteRead();
  }

  // A receiver that takes promises has by now replaced the name with where it wants the file.
  void KeepPromise(const xcb_selection_request_event_t& request) {
    std::string uri = x_.Property(self_, kDirectSave);
    if (!asked_ && uri.rfind("file:", 0) == 0) {
      asked_ = true;
      saved_ = !drag_.ask(uri).get().empty();
    }
    Give(x_, request, XCB_ATOM_STRING, saved_ ? "S" : "E");
  }

  // Never waits for a file that is being made, because the pointer must still be followed.
  void AnswerWithFile() {
    if (unanswered_.empty()) return;

    if (drag_.uris.empty()) {
      if (!making_.valid()) making_ = drag_.ask("");
      if (making_.wait_for(milliseconds(0)) != std::future_status::ready) return;
      drag_.uris = making_.get();
    }

    for (const auto& request : std::exchange(unanswered_, {})) {
      if (drag_.uris.empty()) Notify(x_, request, XCB_NONE);
      else Give(x_, request, request.target, drag_.uris);
    }
    if (!drag_.uris.empty()) NoteRead();
  }

  void NoteRead() {
    read_ = true;
    quietAt_ = Clock::now() + milliseconds(kQuietMs);
  }

  Connection x_;
  Drag drag_;
  xcb_window_t self_;
  xcb_timestamp_t time_ = 0;
  Target target_, gate_;
  Pointer pointer_;
  bool moved_ = false, waiting_ = false, accepted_ = false, answered_ = false, finished_ = false, succeeded_ = false;
  bool asked_ = false, saved_ = false, read_ = false, superseded_ = false, turnedAway_ = false;
  Clock::time_point quietAt_, remindAt_;
  std::future<std::string> making_;
  std::vector<xcb_selection_request_event_t> unanswered_;
};

}  // namespace

std::string RunDrag(Drag drag) { return Source(std::move(drag)).Run(); }

}  // namespace nook
