using JacksonDsl.Compiler.Naming;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Writes <c>Batch</c>: columns of arguments, solved a vector of rows at a time where the network is unrolled, and a
/// row at a time elsewhere.
/// </summary>
internal sealed class BatchEmitter(ClassModel model, CodeWriter code)
{
    private const string BatchResults = CSharpText.Library + "BatchResults";
    private const string ResultColumn = "global::System.ReadOnlySpan<double>";

    private readonly string _columns = model.OwnName(YieldingNames.Columns);
    private readonly string _rows = model.OwnName("Rows");
    private readonly BatchNames _names = new(model);

    private string Results => _names.Results;

    private string Row => _names.Row;

    private string End => _names.End;

    public void Emit()
    {
        code.Summary("Many sets of arguments, solved together. It can be refilled and solved again.");
        UnsolvedMark.Emit(model, code);
        using (code.Open($"{model.Target.Accessibility} sealed class Batch"))
        {
            EmitState();
            EmitProperties();
            EmitIndexer();
            EmitAnalyze();
            EmitRows();
            EmitEachRow();
            EmitColumns();
        }
    }

    private void EmitState()
    {
        code.Line($"private readonly {BatchResults} {Results};");
        foreach (ClassParameter parameter in model.Parameters)
        {
            code.Line($"private readonly {parameter.Type}[] {parameter.Field};");
        }

        code.Summary("Makes the columns, filled with the defaults.");
        code.Parameter("count", "The number of rows.");
        using (code.Open("public Batch(int count)"))
        {
            string usesVectors = CSharpText.Literal(VectorLoopEmitter.Suits(model));
            code.Line($"{Results} = new {BatchResults}(count, {_rows}, {usesVectors});");
            foreach (ClassParameter parameter in model.Parameters)
            {
                code.Line($"{parameter.Field} = {Results}.NewColumn<{parameter.Type}>({parameter.Default});");
            }

            code.Line($"Inputs = new {_columns}(this);");
        }
    }

    private void EmitProperties()
    {
        code.Summary("The number of rows.");
        code.ExpressionMember("public int Count", $"{Results}.Count");

        code.Summary("A column for each parameter.");
        code.Line($"public {_columns} Inputs {{ get; }}");

        code.Summary($"Each row's response time, in {model.Unit}s, as last solved.");
        code.ExpressionMember($"public {ResultColumn} ResponseTime", $"{Results}.ResponseTime");

        code.Summary("Each row's mean number of jobs, as last solved.");
        code.ExpressionMember($"public {ResultColumn} MeanJobs", $"{Results}.MeanJobs");

        string headroom = model.IsClosed ? $"throw {BatchResults}.NoHeadroom()" : $"{Results}.Headroom";
        code.Summary("Each row's headroom, as last solved.");
        code.ExpressionMember($"public {ResultColumn} Headroom", headroom);
    }

    private void EmitIndexer()
    {
        IEnumerable<string> cells = model.Fields.Select(field => $"{field}[{Results}.CheckRow({Row})]");
        code.Summary("All the figures for a row's current arguments.");
        code.Parameter(Row, "The row.");
        code.List($"public Analysis this[int {Row}] => {model.Target.Reference}.Analyze(", cells, ");");
    }

    private void EmitAnalyze()
    {
        code.Summary("Solves every row on this thread.");
        code.Throws("ArgumentException", "A row is invalid. The message and <c>Data[\"Row\"]</c> give the first such.");
        code.ExpressionMember("public void Analyze()", $"{Results}.Solve(null)");

        code.Summary("Solves every row on several threads.");
        code.Parameter("options", "The most threads, and a way to cancel.");
        code.ExpressionMember(
            "public void Analyze(global::System.Threading.Tasks.ParallelOptions options)",
            $"{Results}.Solve(options)"
        );
    }

    private void EmitRows()
    {
        code.Gap();
        using (code.Open($"private void {_rows}(int {Row}, int {End})"))
        {
            if (VectorLoopEmitter.Suits(model))
            {
                new VectorLoopEmitter(model, code).EmitLoop(_names);
            }

            code.Line($"{_names.EachRow}({Row}, {End});");
        }
    }

    private void EmitEachRow()
    {
        NameScope scope = model.Scope.Inner();
        string analysis = scope.Claim("analysis");
        string error = scope.Claim("error");
        string headroom = model.IsClosed ? "0" : $"{analysis}.Headroom";
        code.Gap();
        using (code.Open($"private void {_names.EachRow}(int {Row}, int {End})"))
        {
            using (code.Open("try"))
            using (code.Open($"for (; {Row} < {End}; {Row}++)"))
            {
                code.Line($"Analysis {analysis} = this[{Row}];");
                code.Line($"{Results}.Store({Row}, {analysis}.ResponseTime, {analysis}.MeanJobs, {headroom});");
            }

            using (code.Open($"catch (global::System.Exception {error}) when ({BatchResults}.IsAboutRow({error}))"))
            {
                code.Line($"throw {BatchResults}.InRow({Row}, {error});");
            }
        }
    }

    private void EmitColumns()
    {
        const string Batch = FrozenNames.BatchField;
        PropertyNames properties = model.ParameterProperties([_columns, Batch]);
        code.Summary("The arguments of every row.");
        using (code.Open($"public sealed class {_columns}"))
        {
            code.Line($"private readonly Batch {Batch};");
            code.Gap();
            code.ExpressionMember($"internal {_columns}(Batch batch)", $"{Batch} = batch");
            foreach (ClassParameter parameter in model.Parameters)
            {
                string span = $"global::System.Span<{parameter.Type}>";
                code.Summary(parameter.Summary);
                code.ExpressionMember(
                    $"public {span} {properties[parameter.Index]}",
                    $"new {span}({Batch}.{parameter.Field}, 0, {Batch}.Count)"
                );
            }
        }
    }
}
