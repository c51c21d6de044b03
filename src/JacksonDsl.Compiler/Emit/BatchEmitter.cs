using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Formatting;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>Writes <c>Batch</c>: columns of arguments, solved a vector of rows at a time where the network is unrolled, and a row at a time elsewhere.</summary>
internal sealed class BatchEmitter(ClassModel model, CodeWriter code)
{
    private const string Results = ClassModel.Library + "BatchResults";

    private readonly string _columns = model.Private("Columns");
    private readonly string _results = model.Private("_results");
    private readonly string _row = model.Private("row");
    private readonly string _end = model.Private("end");

    public void Emit()
    {
        code.Summary("Many sets of arguments, solved together. It can be refilled and solved again.");
        using (code.Open($"{model.Target.Accessibility} sealed class Batch"))
        {
            EmitState();
            EmitSurface();
            EmitRows();
            EmitEachRow();
            EmitColumns();
        }
    }

    private void EmitState()
    {
        code.Line($"private readonly {Results} {_results};");
        Array.ForEach(
            [.. model.Fields.Select((field, index) => $"private readonly {model.TypeOf(index)}[] {field};")],
            code.Line
        );
        code.Summary("Makes the columns, filled with the defaults.");
        code.Parameter("count", "The number of rows.");
        using (code.Open("public Batch(int count)"))
        {
            code.Line(
                $"{_results} = new {Results}(count, {model.Private("Rows")}, {(VectorDialect.Suits(model) ? "true" : "false")});"
            );
            Array.ForEach(
                [
                    .. model.Fields.Select(
                        (field, index) =>
                            $"{field} = {_results}.NewColumn<{model.TypeOf(index)}>({Numbers.RoundTrip(model.Parameters[index].Default)});"
                    ),
                ],
                code.Line
            );
            code.Line($"Inputs = new {_columns}(this);");
        }
    }

    private void EmitSurface()
    {
        const string Column = "public global::System.ReadOnlySpan<double>";
        code.Member("The number of rows.", $"public int Count => {_results}.Count;");
        code.Member("A column for each parameter.", $"public {_columns} Inputs {{ get; }}");
        code.Member(
            $"Each row's response time, in {model.Unit}s, as last solved.",
            $"{Column} ResponseTime => {_results}.ResponseTime;"
        );
        code.Member("Each row's mean number of jobs, as last solved.", $"{Column} MeanJobs => {_results}.MeanJobs;");
        code.Member(
            "Each row's headroom, as last solved.",
            $"{Column} Headroom => {(model.Definition.Topology.IsClosed ? $"throw {Results}.NoHeadroom()" : _results + ".Headroom")};"
        );
        code.Summary("All the figures for a row's current arguments.");
        code.Parameter(_row, "The row.");
        code.Line(
            $"public Analysis this[int {_row}] => {model.Target.Reference}.Analyze({ClassModel.List(model.Fields.Select(field => $"{field}[{_results}.CheckRow({_row})]"))});"
        );
        code.Summary("Solves every row on this thread.");
        code.Line(
            "/// <exception cref=\"global::System.ArgumentException\">A row is invalid. The message and <c>Data[\"Row\"]</c> give the first such.</exception>"
        );
        code.Line($"public void Analyze() => {_results}.Solve(null);");
        code.Summary("Solves every row on several threads.");
        code.Parameter("options", "The most threads, and a way to cancel.");
        code.Line(
            $"public void Analyze(global::System.Threading.Tasks.ParallelOptions options) => {_results}.Solve(options);"
        );
    }

    private void EmitRows()
    {
        code.Gap();
        using (code.Open($"private void {model.Private("Rows")}(int {_row}, int {_end})"))
        {
            if (VectorDialect.Suits(model))
            {
                var dialect = new VectorDialect(model);
                code.Directive(VectorDialect.Condition);
                code.Comment("The steps of Analyze, with a row in each lane.");
                using (
                    code.Open(
                        $"for (; {dialect.Operations}.IsHardwareAccelerated && {_row} <= {_end} - {dialect.Type}.Count; {_row} += {dialect.Type}.Count)"
                    )
                )
                {
                    EmitLanes(model.Solver!, dialect);
                }

                code.Directive("#endif");
            }

            code.Line($"{model.Private("EachRow")}({_row}, {_end});");
        }
    }

    private void EmitLanes(UnrolledSolver solver, VectorDialect dialect)
    {
        NameScope scope = model.Scope.Inner();
        (string valid, string peak) = (scope.Claim("valid"), scope.Claim("peakDemand"));
        StepList steps = solver.Steps.Copy(guard => guard.Test != Test.Spare && guard.Value != solver.ResponseTime);
        Term[] peaks = solver.Peaks.Count > 0 ? [.. solver.Peaks] : [steps.Terms.Zero];
        var printer = new StepPrinter(
            [.. steps.Guards.Select(guard => guard.Value), solver.ResponseTime, solver.Arrivals, .. peaks],
            steps,
            scope,
            dialect
        );
        Array.ForEach(
            [
                .. model.Fields.Select(
                    (field, index) =>
                        $"{dialect.Type} {model.Arguments[index]} = {Dialect.Unrolled}Load({field}, {_row});"
                ),
            ],
            code.Line
        );
        code.Line($"global::System.Numerics.Vector<long> {valid} = global::System.Numerics.Vector<long>.AllBitsSet;");
        printer.DeclareGuarded(code, conditions => code.Line($"{valid} &= {string.Join(" & ", conditions)};"));
        code.Gap();
        code.Line($"{dialect.Type} {peak} = {printer.Print(peaks[0])};");
        if (peaks.Length > 1)
        {
            // From .NET 9 on, Max spends several instructions on NaN, which the response time reveals anyway.
            code.Directive("#if NET9_0_OR_GREATER");
            EmitMax("MaxNative");
            code.Directive("#else");
            EmitMax("Max");
            code.Directive("#endif");
        }

        using (
            code.Open(
                $"if (!{_results}.TryStore({_row}, {valid}, {printer.Print(solver.ResponseTime)}, {printer.Print(solver.Arrivals)}, {peak}))"
            )
        )
        {
            code.Line($"{model.Private("EachRow")}({_row}, {_row} + {dialect.Type}.Count);");
        }

        void EmitMax(string method) =>
            Array.ForEach(
                [
                    .. peaks
                        .Skip(1)
                        .Select(demand => $"{peak} = {dialect.Operations}.{method}({peak}, {printer.Print(demand)});"),
                ],
                code.Line
            );
    }

    private void EmitEachRow()
    {
        NameScope scope = model.Scope.Inner();
        (string analysis, string error) = (scope.Claim("analysis"), scope.Claim("error"));
        code.Gap();
        using (code.Open($"private void {model.Private("EachRow")}(int {_row}, int {_end})"))
        {
            using (code.Open("try"))
            using (code.Open($"for (; {_row} < {_end}; {_row}++)"))
            {
                code.Line($"Analysis {analysis} = this[{_row}];");
                code.Line(
                    $"{_results}.Store({_row}, {analysis}.ResponseTime, {analysis}.MeanJobs, {(model.Definition.Topology.IsClosed ? "0" : analysis + ".Headroom")});"
                );
            }

            using (code.Open($"catch (global::System.Exception {error}) when ({Results}.IsAboutRow({error}))"))
            {
                code.Line($"throw {Results}.InRow({_row}, {error});");
            }
        }
    }

    private void EmitColumns()
    {
        string[] properties = model.ParameterProperties(_columns, "_batch");
        code.Summary("The arguments of every row.");
        using (code.Open($"public sealed class {_columns}"))
        {
            code.Line("private readonly Batch _batch;");
            code.Gap();
            code.Line($"internal {_columns}(Batch batch) => _batch = batch;");
            foreach (ValueSymbol symbol in model.Network.Parameters)
            {
                string span = $"global::System.Span<{model.TypeOf(symbol.ParameterIndex)}>";
                code.Member(
                    model.Describe(symbol),
                    $"public {span} {properties[symbol.ParameterIndex]} => new {span}(_batch.{model.Fields[symbol.ParameterIndex]}, 0, _batch.Count);"
                );
            }
        }
    }
}
