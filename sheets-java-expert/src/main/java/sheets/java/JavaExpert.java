package sheets.java;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import sheets.core.expert.Assistant;
import sheets.core.expert.CodeFormatter;
import sheets.core.expert.EditingSupport;
import sheets.core.expert.EncodingSupport;
import sheets.core.expert.Features;
import sheets.core.expert.IdentitySupport;
import sheets.core.expert.IndexSentinel;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Libraries;
import sheets.core.expert.Outline;
import sheets.core.expert.Relator;
import sheets.core.expert.Source;
import sheets.core.expert.SourceLocation;
import sheets.core.expert.StyledToken;
import sheets.core.expert.ViewSupport;
import sheets.core.model.AttributeType;
import sheets.core.model.Excerpt;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.term.TermDeclaration;
import sheets.core.tool.Builder;
import sheets.core.tool.Debugger;
import sheets.core.tool.TestRunner;
import sheets.java.assist.JavaEditorAssistant;
import sheets.java.bind.cache.CachingNameBinder;
import sheets.java.bind.javac.ParallelBatchCompiler;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.build.BuildEncodingResolver;
import sheets.java.debug.JavaDebugger;
import sheets.java.format.JavaCodeFormatter;
import sheets.java.library.JavaLibraries;
import sheets.java.project.JavaSourceSetModel;
import sheets.java.relation.CompilerQueryTerms;
import sheets.java.relation.JavaRelationGraphProvider;
import sheets.java.run.JavaBuildSupport;
import sheets.java.search.JavaIdentityTokenExtractor;
import sheets.java.search.JavaQueryTerms;
import sheets.java.search.JavaWordIndexSentinel;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaOutline;
import sheets.java.testing.JavaTestRunner;
import sheets.java.testing.history.TestQueryTerms;
import sheets.java.view.JavaShortenedViewBuilder;
import sheets.java.view.JavaSyntaxHighlighter;

/** The language expert for Java, up to version 25. */
public final class JavaExpert implements LanguageExpert {

    @Override
    public String name() {
        return "java";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public boolean claims(String path) {
        return path.endsWith(".java");
    }

    @Override
    public List<Kind> kinds() {
        return JavaFragmentKinds.ALL;
    }

    @Override
    public Outline split(Source source) {
        return JavaOutline.of(source);
    }

    @Override
    public List<StyledToken> highlight(String text) {
        return JavaSyntaxHighlighter.highlight(text);
    }

    @Override
    public Assistant assistant() {
        return new JavaEditorAssistant();
    }

    @Override
    public List<IndexSentinel> sentinels() {
        return List.of(new JavaWordIndexSentinel());
    }

    @Override
    public List<AttributeType> attributes() {
        Predicate<Fragment> isJava =
                fragment -> fragment.lastFile().filter(this::claims).isPresent();
        List<AttributeType> types = new ArrayList<>(CompilerQueryTerms.attributes());
        types.add(AttributeType.writable("tested-by", AttributeType.Shape.UNORDERED_LIST, "The methods that test it")
                .onlyOn(isJava)
                .constrainedTo(
                        (owner, other) -> isJava.test(other) && other.kind().role() == Kind.Role.ROUTINE));
        return types;
    }

    @Override
    public Optional<Builder> builder() {
        return Optional.of(new JavaBuildSupport());
    }

    @Override
    public Optional<Libraries> libraries() {
        return Optional.of(new JavaLibraries());
    }

    @Override
    public Optional<Debugger> debugger() {
        return Optional.of(new JavaDebugger());
    }

    @Override
    public Optional<TestRunner> testRunner() {
        return Optional.of(new JavaTestRunner());
    }

    @Override
    public Optional<CodeFormatter> formatter() {
        return Optional.of(new JavaCodeFormatter());
    }

    @Override
    public SourceLocation sourceLocationOf(Snapshot snapshot, String path) {
        return JavaSourceSetModel.withoutWaiting(snapshot).locationOf(path);
    }

    @Override
    public Optional<Relator> relator() {
        return Optional.of(new JavaRelationGraphProvider());
    }

    @Override
    public List<TermDeclaration> terms() {
        List<TermDeclaration> terms = new ArrayList<>(JavaQueryTerms.declarations());
        terms.addAll(CompilerQueryTerms.declarations());
        terms.addAll(TestQueryTerms.declarations());
        return terms;
    }

    @Override
    public EditingSupport editing() {
        return new JavaFragmentEditPlanner();
    }

    @Override
    public ViewSupport views() {
        return new ViewSupport() {
            @Override
            public Optional<Excerpt> view(Kind kind, String text, View view) {
                return JavaShortenedViewBuilder.of(kind, text, view);
            }
        };
    }

    @Override
    public IdentitySupport identity() {
        return new IdentitySupport() {
            @Override
            public Features features(Kind kind, String text) {
                return JavaIdentityTokenExtractor.of(kind, text);
            }
        };
    }

    @Override
    public EncodingSupport encodings() {
        return new EncodingSupport() {
            @Override
            public Set<String> buildFileNames() {
                return BuildEncodingResolver.FILE_NAMES;
            }

            @Override
            public Encodings encodings(ProjectFiles files, Site site) {
                return new BuildEncodingResolver(files, site);
            }
        };
    }

    @Override
    public void index(Snapshot snapshot) {
        CachingNameBinder.at(snapshot.site())
                .fill(JavaProgramSnapshot.of(snapshot), ParallelBatchCompiler.Limits.BACKGROUND);
    }
}
