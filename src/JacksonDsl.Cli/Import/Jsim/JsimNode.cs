using System.Xml.Linq;
using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Cli.Import.Xml;

namespace JacksonDsl.Cli.Import.Jsim;

internal enum NodeKind
{
    Source,
    Sink,
    Queue,
    Delay,

    /// <summary>A router or a logger.</summary>
    Router,
    ClassSwitch,
    Unsupported,
}

/// <summary>A node of a simulation model. It has no type, and is told by its sections.</summary>
internal sealed class JsimNode
{
    private readonly Setting[] _sections;

    public JsimNode(XElement element, int index)
    {
        Element = element;
        Draft = new DraftNode(index, element.Text("name"), element.Line());
        _sections = [.. element.Children("section").Select(section => new Setting(section))];
        Kind = SectionTypes switch
        {
            ["RandomSource", "ServiceTunnel", "Router"] => NodeKind.Source,
            ["JobSink"] => NodeKind.Sink,
            ["Queue", "Server" or "PSServer" or "PreemptiveServer", "Router"] => NodeKind.Queue,
            ["Queue", "Delay", "Router"] => NodeKind.Delay,
            ["Queue", "ServiceTunnel" or "LogTunnel", "Router"] => NodeKind.Router,
            ["Queue", "ClassSwitch", "Router"] => NodeKind.ClassSwitch,
            _ => NodeKind.Unsupported,
        };
    }

    public XElement Element { get; }

    public DraftNode Draft { get; }

    public int Index => Draft.Index;

    public NodeKind Kind { get; }

    public bool IsStation => Kind is NodeKind.Queue or NodeKind.Delay;

    public string[] SectionTypes => Array.ConvertAll(_sections, section => section.Type);

    public Setting Input => _sections[0];

    public Setting Service => _sections[1];

    public Setting Output => _sections[2];

    /// <summary>The nodes that it is connected to, in the file's order.</summary>
    public List<JsimNode> Next { get; } = [];

    public ImportException Refusal(string message) => Element.Refusal(message);

    public override string ToString() => Draft.ToString();
}
