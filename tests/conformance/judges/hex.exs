# Answers the questions of __init__.py with Elixir's Version. Hex calls it without pre-releases.
defmodule Judge do
  @spec answer([String.t()]) :: String.t()
  def answer([task, version, range]) do
    case Version.parse_requirement(range) do
      {:ok, requirement} -> if Version.match?(version, requirement, allow_pre: task == "match_any"), do: "1\n", else: "0\n"
      :error -> "null\n"
    end
  end
end

# `!=` is deprecated, with a warning for each use.
Process.unregister(:standard_error)
Process.register(elem(StringIO.open(""), 1), :standard_error)

IO.read(:stdio, :eof) |> String.split("\n", trim: true) |> Enum.map(&Judge.answer(String.split(&1, "\t"))) |> IO.write()
