package sheets.java;

import java.util.List;
import sheets.core.expert.IndexSentinel;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Outline;
import sheets.core.expert.Source;
import sheets.core.model.Kind;
import sheets.core.term.TermDeclaration;
import sheets.java.search.JavaTerms;
import sheets.java.search.WordSentinel;
import sheets.java.split.JavaKinds;
import sheets.java.split.JavaOutline;

/** The language expert for Java, up to version 25. */
public final class JavaExpert implements LanguageExpert {

    @Override
    public String name() {
        return "java";
    }

    @Override
    public boolean claims(String path) {
        return path.endsWith(".java");
    }

    @Override
    public List<Kind> kinds() {
        return JavaKinds.ALL;
    }

    @Override
    public Outline split(Source source) {
        return JavaOutline.of(source);
    }

    @Override
    public List<IndexSentinel> sentinels() {
        return List.of(new WordSentinel());
    }

    @Override
    public List<TermDeclaration> terms() {
        return JavaTerms.declarations();
    }
}
