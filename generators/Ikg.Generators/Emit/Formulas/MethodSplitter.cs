using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>
/// Moves the statements of a long method into parts. After some 350 calls in one method the JIT stops inlining, and each further
/// vector operation then costs tens of times as much, and a place of its own on the stack.
/// </summary>
internal sealed class MethodSplitter
{
    /// <summary>The calls that a part may have, with those in the library functions that are inlined into it.</summary>
    private const int MostCalls = 280;

    /// <summary>The values that pass between parts stay on the stack; this many vectors take 400 KB.</summary>
    private const int MostPassed = 6400;

    private readonly Dictionary<string, string> _types = [];
    private readonly Dictionary<string, int> _lastUses = [];
    private readonly string _name;
    private readonly string _typeParameters;
    private int _passed;

    private MethodSplitter(MethodDeclarationSyntax method)
    {
        (_name, _typeParameters) = (method.Identifier.Text, method.TypeParameterList!.ToString());
        foreach (SyntaxNode node in method.DescendantNodes())
        {
            if (node is ParameterSyntax parameter)
            {
                _types[parameter.Identifier.Text] = parameter.Type!.ToString();
            }
            else if (node is VariableDeclarationSyntax declaration)
            {
                _types[declaration.Variables[0].Identifier.Text] = declaration.Type.ToString();
            }
        }

        foreach (IdentifierNameSyntax use in Uses(method))
        {
            _lastUses[use.Identifier.Text] = use.SpanStart;
        }
    }

    private List<(string Signature, string[] Lines)> Parts { get; } = [];

    /// <summary>The method's new body, the parts that it calls, which have its type parameters, and its calls in all.</summary>
    /// <exception cref="InsufficientExecutionStackException">Even in parts it could overflow the stack.</exception>
    public static (List<string> Body, List<(string Signature, string[] Lines)> Parts, int Calls) Split(
        string signature, List<string> body)
    {
        var method =
            (MethodDeclarationSyntax)SyntaxFactory.ParseMemberDeclaration($"{signature}\n{{\n{string.Join("\n", body)}\n}}")!;
        int calls = Calls(method);
        if (calls <= MostCalls)
        {
            return (body, [], calls);
        }

        var splitter = new MethodSplitter(method);
        body = splitter.Split(method.Body!);
        return splitter._passed <= MostPassed ? (body, splitter.Parts, calls) : throw new InsufficientExecutionStackException();
    }

    private static int Calls(SyntaxNode code) => code.DescendantNodes().Sum(node => node switch
    {
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax callee } => callee.Expression.ToString() switch
        {
            "T" => callee.Name.Identifier.Text is "Exp" or "Gather" ? 10 : 1,
            "TAngles" => 40,
            "global::Ikg.Vectors.Power" or "global::Ikg.Vectors.Exact" => 14,
            _ => 6,
        },
        BinaryExpressionSyntax or PrefixUnaryExpressionSyntax or ElementAccessExpressionSyntax => 1,
        _ => 0,
    });

    /// <summary>A statement's lines, without the indentation of its place.</summary>
    private static IEnumerable<string> Lines(StatementSyntax statement)
    {
        int indent = statement.GetLeadingTrivia().FullSpan.Length;
        return statement.ToString().Split('\n').Select((line, i) => i == 0 ? line : line.Substring(indent));
    }

    private IEnumerable<IdentifierNameSyntax> Uses(SyntaxNode code) => code.DescendantNodes().OfType<IdentifierNameSyntax>()
        .Where(name => _types.ContainsKey(name.Identifier.Text)
            && name.Parent is not (QualifiedNameSyntax or AliasQualifiedNameSyntax)
            && (name.Parent as MemberAccessExpressionSyntax)?.Name != name);

    private List<string> Split(BlockSyntax block)
    {
        List<string> lines = [];
        List<StatementSyntax> part = [];
        int size = 0;
        foreach (StatementSyntax statement in block.Statements)
        {
            int calls = Calls(statement);
            bool leaves = statement is ReturnStatementSyntax || statement.GetFirstToken().Text == Names.Correlation
                || (statement is IfStatementSyntax && statement.DescendantNodes().Any(node => node is BreakStatementSyntax));
            BlockSyntax? inner = calls > MostCalls ? statement.ChildNodes().OfType<BlockSyntax>().FirstOrDefault() : null;
            if (leaves || size + calls > MostCalls)
            {
                EndPart();
            }

            if (leaves || inner is not null)
            {
                lines.AddRange(inner is null ? Lines(statement) : Block.Braced(Lines(statement).First(), Split(inner)));
            }
            else
            {
                part.Add(statement);
                size += calls;
            }
        }

        EndPart();
        return lines;

        void EndPart()
        {
            lines.AddRange(part.Count == 0 ? [] : [Call(part)]);
            (part, size) = ([], 0);
        }
    }

    /// <summary>Makes a part of some statements, and returns its call.</summary>
    private string Call(List<StatementSyntax> statements)
    {
        HashSet<string> own =
        [
            .. statements.SelectMany(each => each.DescendantNodes().OfType<VariableDeclaratorSyntax>())
                .Select(variable => variable.Identifier.Text),
        ];
        List<(string Parameter, string Argument)> passed = [];
        foreach (IGrouping<string, IdentifierNameSyntax> uses in statements.SelectMany(Uses).GroupBy(use => use.Identifier.Text))
        {
            string type = _types[uses.Key];
            bool isAssigned = uses.Any(use => (use.Parent as AssignmentExpressionSyntax)?.Left == use);
            string mode = isAssigned || type == "T" || uses.Key == Names.Work ? "ref " : "";
            string scoped = mode.Length > 0 || type.Contains('<') ? "scoped " : "";
            passed.AddRange(own.Contains(uses.Key) ? [] : [($"{scoped}{mode}{type} {uses.Key}", mode + uses.Key)]);
        }

        // A value is handed over last, so that until then it can stay in a register.
        List<string> lines = [.. statements.SelectMany(Lines)];
        foreach (string name in statements.OfType<LocalDeclarationStatementSyntax>()
            .Select(local => local.Declaration.Variables[0].Identifier.Text)
            .Where(name => _lastUses.TryGetValue(name, out int last) && last > statements[statements.Count - 1].Span.End))
        {
            passed.Add(($"out {_types[name]} __{name}", $"out {_types[name]} {name}"));
            lines.Add($"__{name} = {name};");
            _passed++;
        }

        string part = $"{_name}Part{Parts.Count + 1}{_typeParameters}";
        Parts.Add(($"void {part}(\n    {string.Join(",\n    ", passed.Select(each => each.Parameter))})", [.. lines]));
        return $"{part}({string.Join(", ", passed.Select(each => each.Argument))});";
    }
}
