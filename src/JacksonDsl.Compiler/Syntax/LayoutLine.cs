namespace JacksonDsl.Compiler.Syntax;

/// <summary>A line with its tokens spaced, in the parts that are aligned with its neighbours.</summary>
internal sealed class LayoutLine
{
    public int Indentation { get; set; }

    /// <summary>The <c>node</c> of <c>node Db</c>, on each line of such a statement, or else empty.</summary>
    public string Keyword { get; set; } = "";

    /// <summary>The <c>node Db:</c> before the values of a declaration. Empty on other lines.</summary>
    public string Label { get; set; } = "";

    /// <summary>The tokens after any label.</summary>
    public string Code { get; set; } = "";

    public string Comment { get; set; } = "";

    /// <summary>As it was written. Empty at the end of a file.</summary>
    public string LineBreak { get; set; } = "";

    public bool HasCode => Code.Length > 0;

    public bool IsBlank => !HasCode && Comment.Length == 0;
}
