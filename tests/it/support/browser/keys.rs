//! The keyboard, as the browser's own events.

use chromiumoxide::cdp::browser_protocol::input::{
    DispatchKeyEventParams, DispatchKeyEventType, InsertTextParams,
};

use super::Window;

impl Window<'_> {
    /// Presses a key such as `g`, `ArrowRight` or `Shift+ArrowRight`.
    pub fn press(&self, chord: &str) {
        let (modifiers, name) = split_chord(chord);
        let key = chromiumoxide::keys::get_key_definition(name).unwrap();
        for kind in [DispatchKeyEventType::KeyDown, DispatchKeyEventType::KeyUp] {
            let mut event = DispatchKeyEventParams::new(kind);
            event.key = Some(key.key.into());
            event.code = Some(key.code.into());
            event.text = key.text.or((key.key.len() == 1).then_some(key.key)).map(Into::into);
            event.windows_virtual_key_code = Some(key.key_code);
            event.modifiers = Some(modifiers);
            self.run(self.page.execute(event));
        }
    }

    /// Presses the key in a place such as `KeyB` or `Control+KeyS`, on a layout where it types
    /// `key`.
    pub fn press_typing(&self, key: &str, place: &str) {
        let (modifiers, code) = split_chord(place);
        for kind in [DispatchKeyEventType::KeyDown, DispatchKeyEventType::KeyUp] {
            let mut event = DispatchKeyEventParams::new(kind);
            (event.key, event.code) = (Some(key.into()), Some(code.into()));
            event.modifiers = Some(modifiers);
            self.run(self.page.execute(event));
        }
    }

    pub fn type_text(&self, text: &str) {
        text.chars().for_each(|letter| self.press(&letter.to_string()));
    }

    /// Presses the key of one of the browser's own commands, such as `undo`.
    pub fn press_command(&self, name: &str) {
        let mut event = DispatchKeyEventParams::new(DispatchKeyEventType::RawKeyDown);
        event.commands = Some(vec![name.into()]);
        self.run(self.page.execute(event));
    }

    /// Enters text at once, as an input method does.
    pub fn enter_text(&self, text: &str) {
        self.run(self.page.execute(InsertTextParams::new(text)));
    }
}

/// The bits of the modifier, and the key.
fn split_chord(chord: &str) -> (i64, &str) {
    match chord.split_once('+') {
        Some(("Alt", name)) => (1, name),
        Some(("Control", name)) => (2, name),
        Some(("Shift", name)) => (8, name),
        _ => (0, chord),
    }
}
