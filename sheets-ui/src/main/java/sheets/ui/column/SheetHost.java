package sheets.ui.column;

import sheets.ui.action.Actions;
import sheets.ui.look.Typefaces;
import sheets.ui.text.Committer;
import sheets.ui.text.OpenTexts;
import sheets.ui.work.Backend;

/** What sheets need from the window around them. */
public record SheetHost(Backend backend, OpenTexts texts, Committer committer, Typefaces fonts, Actions actions) {}
