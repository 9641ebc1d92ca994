// The picture that follows the pointer during a drag.
#pragma once
#include "connection.h"
#include "drag_source.h"

namespace nook {

class DragIcon {
 public:
  DragIcon(Connection& x, const Drag& drag) : x_(x) {
    xcb_visualid_t visual = 0;
    for (auto depths = xcb_screen_allowed_depths_iterator(x.screen); depths.rem; xcb_depth_next(&depths)) {
      if (depths.data->depth == 32 && depths.data->visuals_len) visual = xcb_depth_visuals(depths.data)->visual_id;
    }
    uint16_t width = drag.iconWidth, height = drag.iconHeight;
    if (!visual || !width || drag.iconPixels.size() != size_t{width} * height * 4) return;
    uint32_t colors = xcb_generate_id(x.xcb), picture = xcb_generate_id(x.xcb), pen = xcb_generate_id(x.xcb);
    xcb_create_colormap(x.xcb, XCB_COLORMAP_ALLOC_NONE, colors, x.screen->root, visual);
    xcb_create_pixmap(x.xcb, 32, picture, x.screen->root, width, height);
    xcb_create_gc(x.xcb, pen, picture, 0, nullptr);
    xcb_put_image(x.xcb, XCB_IMAGE_FORMAT_Z_PIXMAP, picture, pen, width, height, 0, 0, 0, 32, drag.iconPixels.size(), drag.iconPixels.data());
    uint32_t values[] = {picture, 0, 1, colors}, type = x.Atom("_NET_WM_WINDOW_TYPE_DND");
    window_ = xcb_generate_id(x.xcb);
    xcb_create_window(x.xcb, 32, window_, x.screen->root, -width, -height, width, height, 0, XCB_WINDOW_CLASS_INPUT_OUTPUT, visual,
                      XCB_CW_BACK_PIXMAP | XCB_CW_BORDER_PIXEL | XCB_CW_OVERRIDE_REDIRECT | XCB_CW_COLORMAP, values);
    xcb_change_property(x.xcb, XCB_PROP_MODE_REPLACE, window_, x.Atom("_NET_WM_WINDOW_TYPE"), XCB_ATOM_ATOM, 32, 1, &type);
    xcb_map_window(x.xcb, window_);
  }

  // Beside the pointer, not under it, where it would hide the target.
  void Follow(Pointer pointer) {
    int32_t position[] = {pointer.x + 8, pointer.y + 8};
    if (window_) xcb_configure_window(x_.xcb, window_, XCB_CONFIG_WINDOW_X | XCB_CONFIG_WINDOW_Y, position);
  }

  ~DragIcon() {
    if (window_) xcb_destroy_window(x_.xcb, window_);
  }

 private:
  Connection& x_;
  xcb_window_t window_ = 0;
};

}  // namespace nook
