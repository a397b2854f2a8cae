//! The theme's colours in a formula. TeX knows only fixed ones, so each name gets a stand-in, which
//! is told again when the formula is drawn.

use crate::deck::Colour;

/// Its last part is the colour's place among the names.
const STAND_IN: [u8; 2] = [0xfe, 0x02];

/// Rewrites `\color{red}` and `\textcolor{red}`. `\colorbox` keeps TeX's colours.
pub(super) fn with_stand_ins(tex: String) -> String {
    if !tex.contains("color{") {
        return tex;
    }
    let [red, green] = STAND_IN;
    Colour::NAMES.iter().enumerate().fold(tex, |tex, (index, name)| {
        let stand_in = format!("color{{#{red:02x}{green:02x}{index:02x}}}");
        tex.replace(&format!("color{{{name}}}"), &stand_in)
    })
}

/// The name of the theme's colour that red, green, blue and alpha stand for.
pub(crate) fn name_of([red, green, index, _]: [u8; 4]) -> Option<&'static str> {
    Colour::NAMES.get(usize::from(index)).copied().filter(|_| [red, green] == STAND_IN)
}
