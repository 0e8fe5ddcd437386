using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

// Every content of a scratch array is the same variable, so each access is a statement, in the order of its arguments.
internal sealed partial class BodyPrinter
{
    private Code PrintScratch(Node node, Block home)
    {
        if (node.Op == Op.Allocate)
        {
            return PrintAllocation(node, home);
        }

        Code[] a = [.. node.Arguments.Select(argument => Print(argument, home))];
        switch (node.Op)
        {
            case Op.Read:
                return Declare(node, new Code($"{a[0].Text}.Read({a[1].Text})", node.Kind, true), home);
            case Op.Withdraw:
                return Declare(node, new Code($"{a[1].Text}.Withdraw({a[2].Text})", node.Kind, true), home);
            case Op.Write:
                home.Lines.Add($"{a[0].Text}.Write({a[1].Text}, {a[2].AsVector.Text});");
                break;
            case Op.Deposit:
                home.Lines.Add($"{a[1].Text}.Add({a[2].Text}, {a[3].AsVector.Text});");
                break;
        }

        return a[0];
    }

    /// <summary>An array that is made in a loop takes the memory that it had in the last iteration.</summary>
    private Code PrintAllocation(Node node, Block home)
    {
        const string Type = "global::Ikg.Formulas.ScratchSpace<T>";
        string length = Print(node[0], home).Text, name = _names.Local(node.Name, "scratch");
        if (home == Body)
        {
            home.Lines.Add($"{Type} {name} = {Names.Work}.Allocate({length}, default);");
        }
        else
        {
            Body.Lines.Add($"{Type} {name} = default;");
            home.Lines.Add($"{name} = {Names.Work}.Allocate({length}, {name});");
        }

        return new Code(name, ValueKind.Array, false);
    }
}
