//! Writes our master and its layouts. A layout says only what differs from the master.

use super::own::{BLANK, CONTENT, MODELS};
use super::{Layout, Placeholder};
use crate::export::pptx::package::{Package, Relations};
use crate::export::pptx::scene::{Item, Role};
use crate::export::pptx::text::{
    LEVEL_STYLES, body_properties, number_field, paragraph_properties, run_properties,
};
use crate::export::pptx::theme::Theme;
use crate::export::pptx::tree::{
    Tree, common, geometry, identity, masters_colours, placeholder_locks, root,
};
use crate::export::pptx::units::transform;
use crate::export::pptx::xml::{Element, el};
use crate::export::pptx::{Page, Shared};

/// Masters and layouts share one range of ids, which starts here.
pub(crate) const MASTER_ID: usize = 1 << 31;

pub(crate) fn write(shared: &Shared, package: &mut Package, pages: &[Page]) {
    let (theme, content) = (shared.theme, &shared.layouts[CONTENT]);
    let on_all = |item: &&Item| shared.layouts[BLANK].ornament.contains(item);
    let master =
        Master { pages, content, ornament: content.ornament.iter().filter(on_all).collect() };
    let mut tree = Tree::new(shared, package);
    let mut shapes: Vec<_> = master.ornament.iter().map(|item| tree.place(item)).collect();
    shapes.extend(content.placeholders.iter().map(|it| master.shape(&mut tree, it, None)));
    let mut relations = tree.relations;
    relations.to("theme", "../theme/theme1.xml");
    let ids = shared.layouts.iter().enumerate().map(|(index, layout)| {
        master.write_layout(shared, package, index);
        let id = relations.to("slideLayout", format!("../{}", layout.part));
        el("p:sldLayoutId").attr("id", MASTER_ID + 1 + index).attr("r:id", id)
    });
    let ids = el("p:sldLayoutIdLst").with(ids);
    let styles = |name, role| {
        el(name).with(content.placeholder(role, 0).into_iter().flat_map(|it| it.styles(theme)))
    };
    let ground = content.background.as_ref();
    let ground = ground.map_or_else(|| theme.solid(theme.slot("bg1")), |it| theme.fill(Some(it)));
    // The parts of the footer that a new slide gets.
    let is_used = |role| u8::from(master.words(role).is_some());
    let footer = el("p:hf").attr("hdr", 0).attr("sldNum", is_used(Role::Number));
    let footer = footer.attr("ftr", is_used(Role::Footer)).attr("dt", is_used(Role::Date));
    let part = root("p:sldMaster")
        .with([common(Some(ground), shapes), theme.colour_map(false), ids, footer])
        .child(el("p:txStyles").with([
            styles("p:titleStyle", Role::Title),
            styles("p:bodyStyle", Role::Body),
            el("p:otherStyle"),
        ]));
    package.xml(
        "ppt/slideMasters/slideMaster1.xml",
        "presentationml.slideMaster",
        &part,
        relations,
    );
    let part = theme.part(shared.build.theme.name);
    package.xml("ppt/theme/theme1.xml", "theme", &part, Relations::default());
}

struct Master<'a> {
    pages: &'a [Page],
    /// The master's placeholders are this layout's.
    content: &'a Layout,
    ornament: Vec<&'a Item>,
}

impl Master<'_> {
    fn write_layout(&self, shared: &Shared, package: &mut Package, index: usize) {
        let (layout, model) = (&shared.layouts[index], &MODELS[index]);
        let mut tree = Tree::new(shared, package);
        tree.relations.to("slideMaster", "../slideMasters/slideMaster1.xml");
        let inherits = self.ornament.iter().all(|item| layout.ornament.contains(item));
        let own = layout.ornament.iter().filter(|item| !inherits || !self.ornament.contains(item));
        let mut shapes: Vec<_> = own.map(|item| tree.place(item)).collect();
        shapes.extend(
            layout.placeholders.iter().map(|it| self.shape(&mut tree, it, Some(self.content))),
        );
        let background =
            layout.background.as_ref().filter(|_| layout.background != self.content.background);
        let background = background.map(|fill| shared.theme.fill(Some(fill)));
        let part = root("p:sldLayout")
            .maybe("showMasterSp", (!inherits).then_some(0))
            .maybe("type", model.kind)
            .attr("preserve", 1)
            .with([common(background, shapes).attr("name", model.name), masters_colours()]);
        let relations = tree.relations;
        package.xml(
            &format!("ppt/{}", layout.part),
            "presentationml.slideLayout",
            &part,
            relations,
        );
    }

    /// Those of the first slide that has the placeholder, which a new slide takes for its footer.
    fn words(&self, role: Role) -> Option<String> {
        let item = self.pages.iter().find_map(|page| page.scene.seated(role, 0))?;
        let runs = item.texts().flat_map(|text| &text.paragraphs).flat_map(|it| &it.runs);
        Some(runs.map(|run| run.text.as_str()).collect())
    }

    /// A placeholder of a layout that has a `parent`, or else of the master.
    fn shape(&self, tree: &mut Tree, own: &Placeholder, parent: Option<&Layout>) -> Element {
        let theme = tree.shared.theme;
        let family = if own.role == Role::Picture { Role::Body } else { own.role };
        let above = parent.and_then(|parent| parent.placeholder(family, 0));
        let is_masters_body = parent.is_none() && own.role == Role::Body;
        let names = el("p:nvSpPr").with([
            identity(tree.next_id(), &format!("{:?}", own.role)),
            placeholder_locks(),
            el("p:nvPr").child(own.reference().maybe("type", is_masters_body.then_some("body"))),
        ]);
        let place =
            above.is_none_or(|it| it.rect != own.rect).then(|| transform("a:xfrm", own.rect));
        let outline = above.is_none().then(|| geometry("rect", None));
        let fill =
            above.is_none_or(|it| it.fill != own.fill).then(|| theme.fill(own.fill.as_ref()));
        let properties = body_properties(&own.text, above.map(|it| &it.text));
        // The master keeps the styles of its title and its body apart from their placeholders.
        let is_styled = match above {
            Some(above) => above.styles(theme) != own.styles(theme),
            None => !matches!(own.role, Role::Title | Role::Body),
        };
        let styles =
            el("a:lstStyle").with(is_styled.then(|| own.styles(theme)).into_iter().flatten());
        el("p:sp").with([
            names,
            el("p:spPr").with([place, outline, fill].into_iter().flatten()),
            el("p:txBody").with([properties, styles, el("a:p").with(self.prompt(own.role))]),
        ])
    }

    fn prompt(&self, role: Role) -> Option<Element> {
        let words = match role {
            Role::Number => return Some(number_field().child(el("a:t").text("‹#›"))),
            Role::Title => "Click to add a title".into(),
            Role::Body => "Click to add text".into(),
            Role::Picture => "Click the icon to add a picture".into(),
            Role::Footer | Role::Date => self.words(role)?,
        };
        Some(el("a:r").child(el("a:t").text(words)))
    }
}

impl Placeholder {
    fn styles(&self, theme: &Theme) -> Vec<Element> {
        let count = if self.role == Role::Body { LEVEL_STYLES.len() } else { 1 };
        let style = |(level, name): (usize, &&'static str)| {
            let paragraph = self.level(level);
            let look = paragraph.runs.first().map(|run| run.look.clone()).unwrap_or_default();
            let fonts = if self.role == Role::Title {
                theme.heading_fonts(&look.font)
            } else {
                theme.fonts(&look.font)
            };
            let run =
                run_properties(el("a:defRPr"), theme, &look, None).attr("kern", 0).with(fonts);
            paragraph_properties(name, theme, paragraph, None, None).child(run)
        };
        LEVEL_STYLES.iter().take(count).enumerate().map(style).collect()
    }
}
