use fastrand::Rng;

use super::*;
use crate::deck::{Kind, plain};
use crate::parse::from_text;

const SCRAPS: &str = "---¦:::¦::col¦<!-- ai: x -->¦<!--¦-->¦<!—note:¦$¦$$¦$x$¦$5¦[@x]¦\\cite{x}¦\\(¦:smile:¦.red{¦}¦.red ¦\
                      .icon{x}¦#¦# ¦*¦**¦_¦__¦`¦```¦~¦~~~¦^¦==¦=¦[¦]¦(¦)¦![¦[^1]¦[x]¦[1]¦:¦<b>¦<aside class=notes>¦&¦&amp;¦\
                      |¦>¦- ¦+¦1.¦1) ¦Note:¦layout: a¦--¦\\¦{¦ ¦ ¦a¦H¦2¦é¦字¦.¦!¦<<< @/a¦[!NOTE]";

fn scrap(rng: &mut Rng) -> String {
    let scraps: Vec<_> = SCRAPS.split('¦').collect();
    (0..rng.usize(1..6)).map(|_| *rng.choice(&scraps).unwrap()).collect()
}

#[test]
fn any_words_in_any_style_come_back_as_words() {
    for seed in 0..1500 {
        let mut rng = Rng::with_seed(seed);
        let mut run = || {
            let mut is_on = || rng.u8(..6) == 0;
            let (bold, italic, strike, code) = (is_on(), is_on(), is_on(), is_on());
            let link = is_on().then(|| "https://example.com/a b)".to_owned());
            Run {
                style: Style { bold, italic, strike, code, link, ..Style::default() },
                text: scrap(&mut rng),
            }
        };
        let given = [run(), run(), run()];
        let wanted = single_spaced(&given.iter().map(|run| run.text.as_str()).collect::<String>());
        let written = runs(&given);
        if wanted.is_empty() {
            continue;
        }
        let text = format!(
            "{written}\n\n## {written}\n\n| {} |\n|---|\n\n{}\n\n---\n\nEnd",
            cell(&written),
            note(&written)
        );
        let (deck, diagnostics, _) = from_text(&text);
        assert_eq!((deck.slides.len(), diagnostics), (2, Vec::new()), "{text}");
        let version = deck.slides[0].main();
        let blocks = version.body.blocks.iter().chain(&version.notes[0].body.blocks);
        let found = blocks.map(|block| match &block.kind {
            Kind::Paragraph(text) | Kind::Heading { text, .. } => single_spaced(&plain(text)),
            Kind::Table(table) => single_spaced(&plain(&table.rows[0].cells[0])),
            other => panic!("{other:?} from {text}"),
        });
        assert_eq!(found.collect::<Vec<_>>(), [wanted.as_str(); 4], "{text}");
    }
}

#[test]
fn ordinary_words_are_left_as_they_are() {
    for text in ["Up 12% to $5 (net) [3]", "R&D: snake_case, a < b, 2 * 3", "-5 °C at 10:30, ~4 km"]
    {
        assert_eq!(line(text), text);
    }
}
