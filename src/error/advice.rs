//! What to do about a refusal, in the words of the place where the user is.
//!
//! The same cure is `--length 3` at the command line and `LengthLimit => 3` in a Macaulay2 session. So advice that
//! names an option or a line of the input is a kind of its own, and is put into words here.

/// What to do about a refusal. Text converts to [`Advice::Plain`].
#[derive(Clone, Debug)]
pub(crate) enum Advice {
    /// Advice about the mathematics, which reads the same everywhere.
    Plain(String),
    /// Advice on how to write or save a file. A session leaves it out, since there the package writes the text.
    AboutFiles(String),
    /// There are no elements.
    ListElements,
    /// No module actions were given, and the identity is no action on this module.
    GiveModuleActions,
    /// The given module actions do not fit the module.
    CheckModuleActions,
    /// The module actions are of the wrong size.
    ResizeModuleActions,
    /// The transpose of the module action of this element, counted from 0, does preserve the module.
    TransposeModuleAction(usize),
    /// The transpose of this element, counted from 0, does preserve the module.
    TransposeElement(usize),
    /// This element, counted from 0, preserves the module if both its matrices are transposed.
    TransposeBoth(usize),
    /// The module actions must be given in this homological degree, which is the lowest.
    ActOnLowestModule(i64),
    /// The resolution may be infinite.
    GiveLength,
    /// The whole resolution is too large.
    AskForLess,
    /// The same, where only a length can be given.
    AskForShorter,
    /// The series of all components is out of reach.
    AskForComponents,
    /// The module has infinitely many components.
    GiveDegrees,
    /// The group is not the one that was named.
    CheckGroupName,
    /// The group is too large to list.
    NameTheGroup,
    /// An allocation failed.
    UseLessMemory,
}

impl From<String> for Advice {
    fn from(text: String) -> Self {
        Self::Plain(text)
    }
}

impl From<&str> for Advice {
    fn from(text: &str) -> Self {
        Self::Plain(text.to_owned())
    }
}

/// Where the user is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    /// At the command line, with input files.
    Files,
    /// In Macaulay2, calling the package.
    Session,
}

impl Advice {
    pub(super) fn words(&self, setting: Setting) -> Option<String> {
        let either = |files: &'static str, session| if setting == Setting::Files { files } else { session };
        let module_actions = either("moduleActions", "the list P");
        Some(match self {
            Self::Plain(text) => text.clone(),
            Self::AboutFiles(text) => return (setting == Setting::Files).then(|| text.clone()),
            Self::ListElements => {
                format!("list its elements, as in {} = {{map(R,R,{{y, x}})}}", either("ringActions", "G"))
            }
            Self::GiveModuleActions => format!(
                "the elements were taken to fix the module's generators; say how they move them with {}",
                either("moduleActions = {...}", "a list P of matrices after the elements, as in (M, G, P)")
            ),
            Self::CheckModuleActions => {
                format!("column v of each matrix in {module_actions} must be the image of generator v")
            }
            Self::ResizeModuleActions => format!(
                "give square matrices of that size, or say where they act with {}",
                either("moduleActionsAt", "a homological degree after them, as in (C, G, P, i)")
            ),
            Self::TransposeModuleAction(k) => format!(
                "the transpose of matrix {} in {module_actions} would work: column v, not row v, is the image of generator v",
                k + 1
            ),
            Self::TransposeElement(k) => format!(
                "the transpose of element {} would work: column j of its matrix, not row j, is the image of variable j",
                k + 1
            ),
            Self::TransposeBoth(k) => format!(
                "the transposes of element {} and of its matrix in {module_actions} would work: columns, not rows, are the images",
                k + 1
            ),
            Self::ActOnLowestModule(start) => format!(
                "give the action in homological degree {start}, {}",
                either("with moduleActions and no moduleActionsAt", "as in (C, G, P)")
            ),
            Self::GiveLength => format!("say how far to resolve, as in {}", either("--length 4", "LengthLimit => 4")),
            Self::AskForLess => {
                format!("ask for part of the table with {}", either("--length or --degree", "LengthLimit => n"))
            }
            Self::AskForShorter => format!("ask for the first steps with {}", either("--length", "LengthLimit => n")),
            Self::AskForComponents => {
                format!("ask for some components, as in {}", either("`graded --degree 0..5`", "gradedDecomposition(M, G, 0..5)"))
            }
            Self::GiveDegrees => either(
                "choose components, as in --degree 0..5, or get them all as rational functions with `series`",
                "choose components, as in (M, G, 0..5), or get them all as rational functions with equivariantHilbertSeries",
            )
            .to_owned(),
            Self::CheckGroupName => {
                format!("without {} the irreducibles are named by dimension and letter", either("--group", "GroupName"))
            }
            Self::NameTheGroup => format!(
                "if the group has a name such as S9xS9, give it with {}; or give its character table with {}. \
                 The characters at the given elements can still be computed, without the decomposition",
                either("--group", "GroupName"),
                either("--table FILE", "GroupName => table")
            ),
            Self::UseLessMemory => format!(
                "allow the program more memory, or ask for less: {}",
                either("fewer --threads, fewer degrees, or for `betti` a smaller --length", "a smaller LengthLimit, or fewer degrees")
            ),
        })
    }
}
