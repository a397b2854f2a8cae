//! Layouts, and which of a slide's blocks fills each of their slots.

use super::{Block, Body, Kind, Nature, Version};

/// How the title and the body are set. A theme styles each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Layout {
    Title,
    Section,
    Content,
    Center,
}

/// Where a picture bleeds to the slide's edges. The text is laid out in the room that is left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum PictureSlot {
    Left,
    Right,
    /// Behind the text.
    Full,
}

/// What `layout=` names. Every layout has slots for a title, a body and a footer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NamedLayout {
    pub(crate) name: &'static str,
    /// Left out, it follows from the text.
    pub(crate) text: Option<Layout>,
    pub(crate) picture: Option<PictureSlot>,
}

const LAYOUTS: [NamedLayout; 7] = [
    NamedLayout { name: "title", text: Some(Layout::Title), picture: None },
    NamedLayout { name: "section", text: Some(Layout::Section), picture: None },
    NamedLayout { name: "content", text: Some(Layout::Content), picture: None },
    NamedLayout { name: "center", text: Some(Layout::Center), picture: None },
    NamedLayout { name: "image-right", text: None, picture: Some(PictureSlot::Right) },
    NamedLayout { name: "image-left", text: None, picture: Some(PictureSlot::Left) },
    NamedLayout { name: "image", text: None, picture: Some(PictureSlot::Full) },
];

/// Which of a template's layouts a slide has, and how it fills that layout's placeholders.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Placement {
    pub(crate) layout: usize,
    pub(crate) fills: Fills,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Fills {
    Body,
    Subtitle,
    /// Its first paragraph has one subtitle, and the rest the one below.
    Stack,
    /// Each cell of its grid has a body.
    Columns(usize),
    /// With the picture's share of the width, if the slide gives one.
    Picture(PictureSlot, Option<u8>),
}

/// A grid whose cells have no frames, and so can be the bodies of a layout.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Columns {
    pub(crate) count: usize,
    /// They are one row, and equally wide.
    pub(crate) are_even: bool,
}

impl Placement {
    pub(crate) fn plain(layout: usize) -> Self {
        Self { layout, fills: Fills::Body }
    }

    /// The value of `data-template`, which starts with the layout's number.
    pub(crate) fn key(self) -> String {
        let detail = match self.fills {
            Fills::Columns(count) => format!("-{count}"),
            Fills::Picture(side, split) => format!("-{}-{}", side.name(), split.unwrap_or(0)),
            Fills::Body | Fills::Subtitle | Fills::Stack => String::new(),
        };
        format!("{}-{}{detail}", self.layout + 1, self.fills.name())
    }
}

impl Fills {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Body => "body",
            Self::Subtitle => "subtitle",
            Self::Stack => "stack",
            Self::Columns(_) => "columns",
            Self::Picture(..) => "picture",
        }
    }
}

/// A slide's blocks, by the slot that each goes in.
pub(crate) struct Slots<'a> {
    /// A picture before the heading of a title slide, such as a logo.
    pub(crate) emblem: Option<&'a Block>,
    /// A heading.
    pub(crate) title: Option<&'a Block>,
    pub(crate) body: Vec<&'a Block>,
    pub(crate) picture: Option<(PictureSlot, &'a Block)>,
    /// What lies over the rest.
    pub(crate) placed: Vec<&'a Block>,
}

impl NamedLayout {
    pub(crate) const NAMES: [&str; LAYOUTS.len()] = {
        let (mut names, mut index) = ([""; LAYOUTS.len()], 0);
        while index < LAYOUTS.len() {
            names[index] = LAYOUTS[index].name;
            index += 1;
        }
        names
    };

    pub(crate) fn named(name: &str) -> Option<Self> {
        LAYOUTS.into_iter().find(|layout| layout.name == name)
    }
}

impl Layout {
    pub(crate) fn name(self) -> &'static str {
        LAYOUTS[self as usize].name
    }
}

impl PictureSlot {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Full => "full",
        }
    }
}

impl<'a> Slots<'a> {
    pub(crate) fn fill(body: &'a Body, layout: Option<NamedLayout>) -> Self {
        let (placed, mut rest): (Vec<&Block>, Vec<&Block>) =
            body.blocks.iter().partition(|block| block.nature() == Nature::Placed);
        let first_picture = rest.iter().position(|block| block.nature() == Nature::Picture);
        let slot = layout.and_then(|layout| layout.picture);
        let picture = slot.zip(first_picture).map(|(slot, at)| (slot, rest.remove(at)));
        let is_cover = layout.is_some_and(|layout| layout.text == Some(Layout::Title));
        let has_emblem = matches!(
            rest.as_slice(),
            [Block { kind: Kind::Media(_), .. }, Block { kind: Kind::Heading { .. }, .. }, ..]
        );
        let emblem = (is_cover && has_emblem).then(|| rest.remove(0));
        let has_title = rest.first().is_some_and(|it| matches!(it.kind, Kind::Heading { .. }));
        Self { emblem, title: has_title.then(|| rest.remove(0)), body: rest, picture, placed }
    }

    /// The body is one grid of plain columns.
    pub(crate) fn columns(&self) -> Option<Columns> {
        match (&self.body[..], self.picture) {
            ([block], None) if let Nature::Columns(columns) = block.nature() => Some(columns),
            _ => None,
        }
    }

    pub(crate) fn is_prose(&self) -> bool {
        self.body.iter().all(|block| block.is_prose())
    }

    /// The body is prose and one block of pictures, which might look better beside it.
    pub(crate) fn is_illustrated_prose(&self) -> bool {
        let mut others = self.body.iter().filter(|block| !block.is_prose());
        let first = others.next().map(|block| block.nature());
        self.body.len() > 1 && first == Some(Nature::Picture) && others.next().is_none()
    }
}

impl Block {
    fn is_prose(&self) -> bool {
        use Kind::{Heading, List, Math, Paragraph, Quote};
        matches!(self.kind, Heading { .. } | Paragraph(_) | List { .. } | Quote(_) | Math(_))
    }

    pub(crate) fn nature(&self) -> Nature {
        match &self.kind {
            Kind::Media(_) => Nature::Picture,
            Kind::Component(component) => component.nature(),
            _ => Nature::Content,
        }
    }
}

impl Version {
    pub(crate) fn slots(&self) -> Slots<'_> {
        Slots::fill(&self.body, self.options.layout)
    }

    /// How it fills the placeholders of its layout, if it has a template's or two columns.
    pub(crate) fn fills(&self) -> Option<Fills> {
        let columns = || self.slots().columns().filter(|it| it.count == 2 && it.are_even);
        match self.placement {
            Some(placement) => Some(placement.fills),
            None if self.layout == Layout::Content => columns().map(|it| Fills::Columns(it.count)),
            None => None,
        }
    }

    /// Where its body stands, by PowerPoint's names, if the slide or the deck says so.
    pub(crate) fn anchor(&self, meta: &super::Meta) -> Option<&'static str> {
        let is_centred =
            self.layout == Layout::Center || self.options.classes.iter().any(|it| it == "centered");
        match self.options.valign.or(meta.valign.filter(|_| self.layout == Layout::Content)) {
            Some("top") => Some("t"),
            Some("bottom") => Some("b"),
            valign => (valign.is_some() || is_centred).then_some("ctr"),
        }
    }

    /// As it was given, or else as it follows from the content.
    pub(crate) fn layout_name(&self) -> &'static str {
        self.options.layout.map_or(self.layout.name(), |layout| layout.name)
    }
}
