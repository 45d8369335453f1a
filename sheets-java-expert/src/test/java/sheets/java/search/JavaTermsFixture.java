package sheets.java.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sheets.core.expert.IndexSentinel;
import sheets.core.expert.Outline;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.WordIndex;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;
import sheets.java.JavaSampleTexts;

/** Runs Java's terms over one file, with the sentinel's words kept in a list. */
final class JavaTermsFixture implements IndexSentinel.Words, WordIndex {

    private record Filed(int part, char facet, String word) {}

    private final Outline outline;
    private final List<Filed> filed = new ArrayList<>();

    JavaTermsFixture(String text) {
        outline = JavaSampleTexts.split(text);
        new JavaWordIndexSentinel().index(outline, this);
    }

    /** The names of the parts that fit, or their kinds where they have none. */
    String find(String query) {
        Term term = bind(query);
        return IntStream.range(0, outline.parts().size())
                .filter(part -> term.fitsQuery(answering(Fragment.class, "id", new FragmentId(part))))
                .mapToObj(outline.parts()::get)
                .map(part -> part.names().isEmpty()
                        ? part.kind().name()
                        : part.names().get(0))
                .collect(Collectors.joining(" "));
    }

    Term bind(String query) {
        String[] keyAndValue = query.split(":", 2);
        return JavaQueryTerms.declarations().stream()
                .filter(declaration -> declaration.key().equals(keyAndValue[0]))
                .findFirst()
                .orElseThrow()
                .binder()
                .bind(new Value(answering(Snapshot.class, "index", this), keyAndValue[1]));
    }

    @Override
    public void add(int part, char facet, String text, int start, int end) {
        filed.add(new Filed(part, facet, text.substring(start, end)));
    }

    @Override
    public void addToAll(char facet, String word) {
        IntStream.range(0, outline.parts().size()).forEach(part -> add(part, facet, word));
    }

    @Override
    public Hits exactly(char facet, String word) {
        return matching(facet, word::equals);
    }

    @Override
    public Hits matching(char facet, Predicate<String> test) {
        return new Hits() {
            @Override
            public Set<FragmentId> files() {
                throw new UnsupportedOperationException();
            }

            @Override
            public boolean contains(Fragment fragment) {
                return filed.stream()
                        .anyMatch(entry -> entry.part() == fragment.id().value()
                                && entry.facet() == facet
                                && test.test(entry.word()));
            }
        };
    }

    private static <T> T answering(Class<T> type, String method, Object answer) {
        return type.cast(
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (self, called, arguments) -> {
                    assertThat(called.getName()).isEqualTo(method);
                    return answer;
                }));
    }

    private record Value(Snapshot snapshot, String text) implements TermDeclaration.Argument {
        @Override
        public List<Fragment> targets() {
            throw new UnsupportedOperationException();
        }

        @Override
        public String describeTargets() {
            throw new UnsupportedOperationException();
        }

        @Override
        public RuntimeException mistake(String message, Collection<String> validValues) {
            return new IllegalArgumentException(message + " " + validValues);
        }
    }
}
