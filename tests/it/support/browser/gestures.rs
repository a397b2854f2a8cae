//! The mouse, touch, the clipboard, dropped files and downloads, as the browser's own events.

use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use chromiumoxide::cdp::browser_protocol::browser::{
    SetDownloadBehaviorBehavior, SetDownloadBehaviorParams,
};
use chromiumoxide::cdp::browser_protocol::input::{
    DispatchDragEventParams, DispatchDragEventType, DispatchMouseEventParams,
    DispatchMouseEventType, DispatchTouchEventParams, DispatchTouchEventType, DragData,
    DragDataItem, MouseButton, TouchPoint,
};
use chromiumoxide::layout::Point;

use super::{Browser, Window};

impl Browser {
    pub fn download_into(&self, folder: &Path) {
        let mut command = SetDownloadBehaviorParams::new(SetDownloadBehaviorBehavior::Allow);
        command.download_path = Some(folder.display().to_string());
        self.runtime.block_on(self.session.execute(command)).unwrap();
    }
}

impl Window<'_> {
    /// The left, top, width and height of the first element that matches.
    pub fn bounds(&self, selector: &str) -> [f64; 4] {
        serde_json::from_value(self.ask("box", &[selector])).unwrap()
    }

    #[track_caller]
    pub fn click(&self, selector: &str) {
        self.run(self.run(self.page.find_element(selector)).click());
    }

    pub fn move_pointer(&self, x: f64, y: f64) {
        self.run(self.page.move_mouse(Point::new(x, y)));
    }

    /// Presses the mouse button at one point, and lets go at another.
    pub fn drag(&self, from: (f64, f64), to: (f64, f64)) {
        for (kind, (x, y)) in [
            (DispatchMouseEventType::MousePressed, from),
            (DispatchMouseEventType::MouseMoved, (from.0.midpoint(to.0), from.1.midpoint(to.1))),
            (DispatchMouseEventType::MouseMoved, to),
            (DispatchMouseEventType::MouseReleased, to),
        ] {
            let mut event = DispatchMouseEventParams::new(kind, x, y);
            (event.button, event.click_count) = (Some(MouseButton::Left), Some(1));
            self.run(self.page.execute(event));
        }
    }

    pub fn swipe(&self, from: (f64, f64), to: (f64, f64)) {
        for (kind, points) in [
            (DispatchTouchEventType::TouchStart, vec![TouchPoint::new(from.0, from.1)]),
            (DispatchTouchEventType::TouchMove, vec![TouchPoint::new(to.0, to.1)]),
            (DispatchTouchEventType::TouchEnd, vec![TouchPoint::new(to.0, to.1)]),
        ] {
            self.run(self.page.execute(DispatchTouchEventParams::new(kind, points)));
        }
    }

    /// With a `count` of 2, it is a double click. The events are sent together, so that a slow
    /// machine does not part them.
    pub fn click_at(&self, (x, y): (f64, f64), count: i64) {
        let kinds = [DispatchMouseEventType::MousePressed, DispatchMouseEventType::MouseReleased];
        let events = (1..=count).flat_map(|number| kinds.clone().map(|kind| (kind, number)));
        let sent = events.map(|(kind, number)| {
            let mut event = DispatchMouseEventParams::new(kind, x, y);
            (event.button, event.click_count) = (Some(MouseButton::Left), Some(number));
            self.page.execute(event)
        });
        self.run(futures_util::future::try_join_all(sent));
    }

    /// One turn of the wheel, down by that many pixels.
    pub fn scroll_at(&self, (x, y): (f64, f64), pixels: f64) {
        let mut event = DispatchMouseEventParams::new(DispatchMouseEventType::MouseWheel, x, y);
        (event.delta_x, event.delta_y) = (Some(0.0), Some(pixels));
        self.run(self.page.execute(event));
    }

    pub fn drop_file(&self, path: &Path, (x, y): (f64, f64)) {
        use DispatchDragEventType::{DragEnter, DragOver, Drop};
        let files = Some(vec![path.display().to_string()]);
        // Chromium requires the list, and chromiumoxide leaves an empty one out.
        let items = vec![DragDataItem::new("application/x-unused", "")];
        let data = DragData { items, files, drag_operations_mask: 1 };
        for kind in [DragEnter, DragOver, Drop] {
            self.run(self.page.execute(DispatchDragEventParams::new(kind, x, y, data.clone())));
        }
    }

    /// Puts a PNG on the clipboard, as a screenshot does, and presses Ctrl-V.
    pub fn paste_picture(&self, png: &[u8]) {
        // Chromium wants this one of a page that writes without a key press.
        self.browser.permit("clipboard-read", true);
        self.run(self.page.bring_to_front());
        self.ask("copyPicture", &[&BASE64_STANDARD.encode(png)]);
        self.press_command("paste");
    }
}
