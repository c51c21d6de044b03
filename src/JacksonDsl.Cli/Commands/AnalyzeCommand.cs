using JacksonDsl.Cli.Loading;
using JacksonDsl.Cli.Rendering;

namespace JacksonDsl.Cli.Commands;

internal sealed class AnalyzeCommand : ResultCommand
{
    public AnalyzeCommand()
        : base("analyze", "Solves a network.", "analyze checkout.jnet --set traffic=9000/min", "analyze checkout.jnet --show Db.utilization --format json")
    {
        Add(ShowOption);
    }

    protected override int Run()
    {
        LoadedNetwork network = Load();
        Question[] questions = ReadQuestions(network);
        NetworkAnalysis? analysis = network.Check();
        int status = Report(network.File);
        if (analysis is not null)
        {
            Write(new AnalysisResult(network.Definition, network.Arguments, analysis, questions));
        }

        return status;
    }
}
