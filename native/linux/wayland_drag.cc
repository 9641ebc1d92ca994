// A drag as a Wayland client, for sway, which passes none on from an X11 program.
//
// Only a press on a client's own surface may start a drag, and this press was on an X11 window. So each display is
// covered by a clear sheet for a moment, and the compositor is asked to press the button again.
#include <linux/input-event-codes.h>
#include <sys/mman.h>

#include <chrono>
#include <thread>

#include "drag_source.h"
#include "wayland_wire.h"

namespace nook {
namespace {

using Clock = std::chrono::steady_clock;
using std::chrono::milliseconds;
constexpr int kStepMs = 2000, kFinishMs = 10000, kRemindMs = 100;

constexpr char kPressAgain[] = "button:press", kLetGo[] = "button:release", kStir[] = "button:stir";

// Opcodes, from wayland.xml and wlr-layer-shell-unstable-v1.xml.
enum Request : uint32_t {
  kSync = 0, kGetRegistry = 1, kBind = 0, kCreateSurface = 0, kCreateRegion = 1, kCreatePool = 0, kCreateBuffer = 0,
  kAttach = 1, kDamage = 2, kSetInputRegion = 5, kCommit = 6, kGetPointer = 0,
  kCreateSource = 0, kGetDevice = 1, kStartDrag = 0, kOffer = 0, kSetActions = 2,
  kGetLayer = 0, kSetAnchor = 1, kSetExclusiveZone = 2, kAckConfigure = 6,
};
enum Event : uint32_t {
  kGlobal = 0, kConfigure = 0, kEnter = 0, kButton = 3,
  kTarget = 0, kSend = 1, kCancelled = 2, kDropPerformed = 3, kFinished = 4,
};
constexpr uint32_t kOverlay = 3, kAllEdges = 15, kCopy = 1, kArgb = 0;

void WriteAll(int file, const std::string& bytes) {
  for (size_t done = 0; done < bytes.size();) {
    const ssize_t count = write(file, bytes.data() + done, bytes.size() - done);
    if (count <= 0) break;
    done += count;
  }
}

class Source {
 public:
  explicit Source(Drag drag) : drag_(std::move(drag)), wire_(drag_.waylandSocket) {}

  std::string Run() {
    const bool started = Connect() && Cover() && TakeOverPress();
    if (started) {
      Start();
      AwaitRelease();
    }
    drag_.released();
    if (!started) return releases_ ? "cancelled" : "undelivered";

    Await(kFinishMs, [&] { return finished_ || cancelled_; });
    if (finished_) return "dropped";
    return !cancelled_ ? "unknown" : answered_ ? "refused" : "cancelled";
  }

 private:
  bool Connect() {
    registry_ = wire_.Create(Wire::kDisplay, kGetRegistry);
    sync_ = wire_.Create(Wire::kDisplay, kSync);
    Await(kStepMs, [&] { return !sync_; });

    for (const char* needed : {"wl_compositor", "wl_shm", "wl_seat", "wl_data_device_manager", "zwlr_layer_shell_v1"}) {
      if (!globals_.count(needed)) return false;
    }
    pointer_ = wire_.Create(globals_["wl_seat"], kGetPointer);
    device_ = wire_.Create(globals_["wl_data_device_manager"], kGetDevice, {globals_["wl_seat"]});
    return true;
  }

  bool Cover() {
    for (uint32_t output : outputs_) {
      uint32_t sheet = wire_.Create(globals_["wl_compositor"], kCreateSurface);
      uint32_t layer = wire_.Create(globals_["zwlr_layer_shell_v1"], kGetLayer, Words{sheet, output, kOverlay} + Text("nook-drag"));
      wire_.Send(layer, kSetAnchor, {kAllEdges});
      wire_.Send(layer, kSetExclusiveZone, {uint32_t(-1)});
      wire_.Send(sheet, kCommit);
      sheets_[layer] = sheet;
    }

    Await(kStepMs, [&] { return origin_ != 0; });
    return origin_ != 0;
  }

  // The compositor lets go and presses again. One release more means that the hand had let go already.
  bool TakeOverPress() {
    if (releases_ || drag_.ask(kPressAgain).get().empty()) return false;

    Await(kStepMs, [&] { return serial_ != 0; });
    if (serial_ && releases_ == 1) return true;

    drag_.ask(kLetGo).get();
    return false;
  }

  void Start() {
    source_ = wire_.Create(globals_["wl_data_device_manager"], kCreateSource);
    for (const Form& form : drag_.forms) wire_.Send(source_, kOffer, Text(form.type));
    wire_.Send(source_, kOffer, Text("text/uri-list"));
    wire_.Send(source_, kSetActions, {kCopy});

    uint32_t icon = wire_.Create(globals_["wl_compositor"], kCreateSurface);
    wire_.Send(device_, kStartDrag, {source_, origin_, icon, serial_});
    Paint(icon, drag_.iconWidth, drag_.iconHeight, {drag_.iconPixels.begin(), drag_.iconPixels.end()});

    uint32_t nothing = wire_.Create(globals_["wl_compositor"], kCreateRegion);
    for (auto [layer, sheet] : sheets_) {
      wire_.Send(sheet, kSetInputRegion, {nothing});
      wire_.Send(sheet, kCommit);
    }
  }

  // A file manager that has been given the file accepts it only at the next move. So a hand that rests while the
  // file is made must seem to move.
  void AwaitRelease() {
    auto released = [&] { return performed_ || cancelled_; };

    while (!released() && !wire_.broken) {
      if (served_ && !accepted_) drag_.ask(kStir);
      Await(kRemindMs, released);
    }
  }

  // With no pixels it is clear, and its memory is never touched.
  void Paint(uint32_t surface, uint32_t width, uint32_t height, const std::string& pixels = "") {
    const uint32_t size = 4 * width * height;
    const int file = memfd_create("nook", MFD_CLOEXEC);

    if (size && ftruncate(file, size) == 0) {
      WriteAll(file, pixels);
      uint32_t pool = wire_.Create(globals_["wl_shm"], kCreatePool, {size}, file);
      uint32_t buffer = wire_.Create(pool, kCreateBuffer, {0, width, height, 4 * width, kArgb});
      wire_.Send(surface, kAttach, {buffer, 0, 0});
      wire_.Send(surface, kDamage, {0, 0, width, height});
      wire_.Send(surface, kCommit);
    }
    close(file);
  }

  template <typename Done>
  void Await(int limit, Done done) {
    for (auto end = Clock::now() + milliseconds(limit); !done() && !wire_.broken && Clock::now() < end;) {
      if (auto message = wire_.Next(100)) Hear(*message);
    }
  }

  void Hear(const Message& message) {
    const auto& [object, opcode, words] = message;

    if (object == sync_) sync_ = 0;
    if (object == registry_ && opcode == kGlobal) Bind(words.at(0), message.TextAt(1), words.back());
    if (object == pointer_ && opcode == kEnter) origin_ = words.at(1);
    if (object == pointer_ && opcode == kButton && words.at(2) == BTN_LEFT) HearButton(words.at(0), words.at(3));
    if (object == source_) HearSource(message);

    if (sheets_.count(object) && opcode == kConfigure) {
      wire_.Send(object, kAckConfigure, {words.at(0)});
      Paint(sheets_[object], words.at(1), words.at(2));
    }
  }

  void Bind(uint32_t name, const std::string& interface, uint32_t offered) {
    static const std::map<std::string, uint32_t> kVersions = {{"wl_compositor", 1}, {"wl_shm", 1}, {"wl_seat", 1},
                                                              {"wl_output", 1}, {"wl_data_device_manager", 3}, {"zwlr_layer_shell_v1", 1}};
    auto wanted = kVersions.find(interface);
    if (wanted == kVersions.end() || wanted->second > offered || globals_.count(interface)) return;

    uint32_t id = wire_.NewId();
    wire_.Send(registry_, kBind, Words{name} + Text(interface) + Words{wanted->second, id});
    if (interface == "wl_output") outputs_.push_back(id);
    else globals_[interface] = id;
  }

  void HearButton(uint32_t serial, uint32_t pressed) {
    if (pressed) serial_ = serial;
    else releases_++;
    // Let go before the drag had begun, which the compositor then ignores.
    if (!pressed && source_) cancelled_ = true;
  }

  void HearSource(const Message& message) {
    answered_ |= message.opcode == kTarget;
    if (message.opcode == kTarget) accepted_ = !message.TextAt(0).empty();
    served_ |= message.opcode == kSend;
    performed_ |= message.opcode == kDropPerformed;
    cancelled_ |= message.opcode == kCancelled;
    finished_ |= message.opcode == kFinished;
    if (message.opcode == kSend) Serve(message.TextAt(0), wire_.TakeFile());
  }

  // On a thread of its own: the file may not be made yet, and the receiver may be slow to read.
  void Serve(const std::string& type, int file) {
    std::string bytes = drag_.uris;
    for (const Form& form : drag_.forms) {
      if (form.type == type) bytes = form.bytes;
    }

    auto making = bytes.empty() ? drag_.ask("") : std::future<std::string>();
    std::thread([file, bytes, making = std::move(making)]() mutable {
      WriteAll(file, making.valid() ? making.get() : bytes);
      close(file);
    }).detach();
  }

  Drag drag_;
  Wire wire_;
  std::map<std::string, uint32_t> globals_;
  std::map<uint32_t, uint32_t> sheets_;
  Words outputs_;
  uint32_t registry_ = 0, sync_ = 0, pointer_ = 0, device_ = 0, source_ = 0, origin_ = 0, serial_ = 0, releases_ = 0;
  bool answered_ = false, accepted_ = false, served_ = false, performed_ = false, cancelled_ = false, finished_ = false;
};

}  // namespace

std::string RunWaylandDrag(Drag drag) { return Source(std::move(drag)).Run(); }

}  // namespace nook
