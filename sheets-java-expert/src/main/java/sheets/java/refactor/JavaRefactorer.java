package sheets.java.refactor;

import java.util.List;
import java.util.function.Predicate;
import javax.lang.model.element.Name;
import sheets.core.command.Plan;
import sheets.core.expert.Refactorer;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;

/** Java's refactorings. */
public final class JavaRefactorer implements Refactorer {
    @Override
    public Name nameAt(Fragment fragment, int offset) {
        return Names.at(fragment, offset);
    }

    @Override
    public Name declaredIn(Fragment fragment, String spelling, int line) {
        return Names.declaredIn(fragment, spelling, line);
    }

    @Override
    public Plan rename(Snapshot snapshot, Fragment fragment, Name old, String name) {
        return Rename.plan(snapshot, fragment, old, name);
    }

    @Override
    public Plan move(Snapshot snapshot, Fragment fragment, Fragment place, boolean after) {
        return new Move(snapshot, fragment, place, after).plan();
    }

    @Override
    public Plan organizeImports(Snapshot snapshot, List<Fragment> files) {
        return OrganizeImports.plan(snapshot, files);
    }

    @Override
    public List<Generator> generators(Snapshot snapshot, Fragment place) {
        return new Generate(snapshot, place).generators();
    }

    @Override
    public Plan generate(Snapshot snapshot, Fragment place, String what, List<String> members) {
        return Generate.plan(snapshot, place, what, members);
    }

    @Override
    public Plan replace(Snapshot snapshot, String pattern, String replacement, Predicate<Fragment> within) {
        return Replace.plan(snapshot, pattern, replacement, within);
    }

    @Override
    public Plan extractMethod(Snapshot snapshot, Fragment fragment, Range range, String name) {
        return ExtractMethod.plan(snapshot, fragment, range, name);
    }

    @Override
    public Plan extractVariable(Snapshot snapshot, Fragment fragment, Range range, String name) {
        return ExtractVariable.plan(snapshot, fragment, range, name);
    }

    @Override
    public Plan inline(Snapshot snapshot, Fragment fragment, Name variable) {
        return InlineVariable.plan(snapshot, fragment, variable);
    }

    @Override
    public String parametersOf(Fragment routine) {
        return Parameter.listOf(routine);
    }

    @Override
    public Plan changeParameters(Snapshot snapshot, Fragment routine, String parameters) {
        return ChangeParameters.plan(snapshot, routine, parameters);
    }

    @Override
    public Plan.Ready importsFor(Snapshot snapshot, List<Fragment> members, Fragment place, boolean moves) {
        return CarriedImports.of(snapshot, members, place, moves);
    }
}
