"""Finding a pretrained encoder: in a folder, in the cache of the Hugging Face Hub, or on the Hub."""

from pathlib import Path

from huggingface_hub import snapshot_download, try_to_load_from_cache

from ..errors import InputError, note

CONFIG, TOKENIZER, WEIGHTS = FILES = "config.json", "tokenizer.json", "model.safetensors"


def _how_to_name_a_copy(origin: str, component: str) -> str:
    return (
        f"Download {', '.join(FILES)} from https://huggingface.co/{origin} into a folder, and name that folder: "
        f'with --encoder FOLDER, or with spacy.load(..., config={{"components.{component}.encoder": FOLDER}})'
    )


def _from_the_hub(name: str) -> Path:
    """A cached copy is taken as it is, so that loading never waits for the network."""
    cached = [try_to_load_from_cache(name, file) for file in FILES]
    if all(isinstance(path, str) for path in cached):
        return Path(str(cached[0])).parent
    note(name, "downloading this encoder from the Hugging Face Hub; this happens once")
    return Path(snapshot_download(name, allow_patterns=list(FILES)))


def encoder_folder(name: str, origin: str, component: str) -> Path:
    """`name` is a folder, or a model on the Hub. `origin` is the model that the adapters belong to."""
    advice, folder = _how_to_name_a_copy(origin, component), Path(name).expanduser()
    if not folder.exists():
        try:
            folder = _from_the_hub(name)
        except Exception as error:  # the Hub's client passes on those of its network library
            reason = " ".join(str(error).split()).partition(". ")[0][:150]
            cause = f"this encoder is no folder, and cannot be downloaded ({reason})"
            raise InputError(name, f"{cause}. {advice}") from None
    if missing := [file for file in FILES if not (folder / file).is_file()]:
        raise InputError(name, f"this encoder lacks {', '.join(missing)}. {advice}")
    return folder
