using System.CommandLine;
using JacksonDsl.Cli.Loading;
using JacksonDsl.Cli.Rendering;

namespace JacksonDsl.Cli.Commands;

internal sealed class AnalyzeCommand : ResultCommand
{
    private readonly Option<bool> _sensitivity = new("--sensitivity")
    {
        Description = "Ranks the parameters by their effect on the response time.",
    };

    public AnalyzeCommand()
        : base(
            "analyze",
            "Solves a network.",
            "analyze checkout.jnet --set traffic=9000/min",
            "analyze checkout.jnet --show Db.utilization --format json"
        )
    {
        Add(ShowOption);
        Add(MethodOption);
        Add(_sensitivity);
    }

    protected override int Run()
    {
        LoadedNetwork network = Load();
        Question[] questions = ReadQuestions(network);
        Lazy<NetworkAnalysis>? analysis = network.Check(Method);
        int status = Report(network.File);
        if (analysis is null)
        {
            return status;
        }

        var result = new AnalysisResult(network.Definition, network.Arguments, analysis.Value, questions);
        if (Get(_sensitivity))
        {
            Write(new SensitivityResult(result));
        }
        else
        {
            Write(result);
        }

        return status;
    }
}
