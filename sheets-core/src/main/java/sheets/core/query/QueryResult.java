package sheets.core.query;

import java.util.List;
import sheets.core.model.Fragment;

/**
 * What a query found in one snapshot.
 *
 * @param fragments in order of file and then position; those in no file come last
 * @param description the query in English
 * @param caveats sentences that say why the result may be incomplete
 */
public record QueryResult(List<Fragment> fragments, String description, List<String> caveats) {}
