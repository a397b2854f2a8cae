//! The formats of an export, and the switches that each of them takes.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::Paper;
use crate::diagnostic::{Failure, Outcome};

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Format {
    Pdf,
    Pptx,
    Html,
    Png,
    Handout,
    Script,
}

/// The switches that only some formats have.
#[derive(Clone, Copy, Debug, Default, clap::Args)]
pub(crate) struct Extras {
    /// PPTX: an exact picture of each slide, with its notes, in place of editable shapes
    #[arg(long)]
    pub(crate) pictures: bool,
    /// PPTX: name the theme's own fonts, and not ones that Office has
    #[arg(long, conflicts_with = "pictures")]
    pub(crate) keep_fonts: bool,
    /// PDF, PPTX, HTML and handout: keep each photo's own file, with every pixel and any location
    /// data
    #[arg(long)]
    pub(crate) full_pictures: bool,
    /// HTML: include the speaker notes and the presenter window. Whoever has the file can read them
    #[arg(long)]
    pub(crate) notes: bool,
    /// Handout: the size of the paper [default: a4]
    #[arg(long, ignore_case = true)]
    pub(crate) paper: Option<Paper>,
}

impl Format {
    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Pdf | Self::Handout => "pdf",
            Self::Pptx => "pptx",
            Self::Html => "html",
            Self::Png => "png",
            Self::Script => "md",
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Handout => "handout",
            Self::Script => "script",
            _ => self.extension(),
        }
    }

    /// Beside the deck. A handout must not take the name of the plain PDF, nor a script that of a
    /// deck.
    pub(super) fn default_path(self, deck: &Path) -> PathBuf {
        let mut name = deck.file_stem().unwrap_or_default().to_owned();
        if self.name() != self.extension() {
            name.push(format!("-{}", self.name()));
        }
        name.push(format!(".{}", self.extension()));
        deck.with_file_name(name)
    }

    pub(crate) fn needs_browser(self) -> bool {
        !matches!(self, Self::Html | Self::Script)
    }

    /// The format that was named, or else the one that the path tells, or else PDF.
    pub(crate) fn asked(format: Option<Self>, path: Option<&Path>) -> Outcome<Self> {
        format.map_or_else(|| path.map_or(Ok(Self::Pdf), Self::of), Ok)
    }

    /// Refuses a switch that would do nothing in this format.
    pub(crate) fn admit(self, extras: Extras, steps: bool) -> Outcome<()> {
        let switches: &[(&str, bool, &[Self])] = &[
            ("pictures", extras.pictures, &[Self::Pptx]),
            ("keep-fonts", extras.keep_fonts, &[Self::Pptx]),
            (
                "full-pictures",
                extras.full_pictures,
                &[Self::Pdf, Self::Pptx, Self::Html, Self::Handout],
            ),
            ("notes", extras.notes, &[Self::Html]),
            ("paper", extras.paper.is_some(), &[Self::Handout]),
            ("steps", steps, &[Self::Pdf, Self::Png, Self::Handout]),
        ];
        if extras.notes && matches!(self, Self::Pptx | Self::Handout | Self::Script) {
            return Err(Failure::new(
                "`--notes` does not apply to this format",
                "leave it out: the notes are always in",
            ));
        }
        if extras.full_pictures && extras.pictures {
            return Err(Failure::new(
                "`--full-pictures` does not apply with `--pictures`",
                "leave one out: a picture of a slide holds no photo's own file",
            ));
        }
        match switches.iter().find(|(_, is_on, formats)| *is_on && !formats.contains(&self)) {
            Some((name, _, formats)) => {
                let names: Vec<_> = formats.iter().map(|format| format.name()).collect();
                let hint = format!("leave it out, or export as {}", names.join(" or "));
                Err(Failure::new(format!("`--{name}` does not apply to this format"), hint))
            }
            None => Ok(()),
        }
    }

    /// Refuses a theme for a format that has no look.
    pub(crate) fn admit_theme(self, theme: Option<&str>) -> Outcome<()> {
        if self == Self::Script && theme.is_some() {
            return Err(Failure::new(
                "`--theme` does not apply to this format",
                "leave it out: a script is plain text",
            ));
        }
        Ok(())
    }

    fn of(path: &Path) -> Outcome<Self> {
        // A name that ends in `.pdf` never puts the notes in.
        let formats =
            Self::value_variants().iter().copied().filter(|format| *format != Self::Handout);
        let extension = path.extension().unwrap_or_default();
        formats
            .clone()
            .find(|format| extension.eq_ignore_ascii_case(format.extension()))
            .ok_or_else(|| {
                let known: Vec<_> =
                    formats.map(|format| format!(".{}", format.extension())).collect();
                Failure::new(
                    format!(
                        "the name {} does not tell a format that can be exported",
                        path.display()
                    ),
                    format!("end it in {}, or add `--format`", known.join(", ")),
                )
            })
    }
}
