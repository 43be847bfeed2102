// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable, Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";

/// @notice Believes one signer, whom the owner can replace. The owner starts as the deployer.
abstract contract SingleSigner is Ownable2Step {
    address internal _signer;
    /// @notice The signer before this one, which is believed while block time is below `previousSignerUntil`.
    address public previousSigner;
    uint64 public previousSignerUntil;

    event SignerSet(address indexed signer, address indexed previousSigner, uint64 previousSignerUntil);

    error SingleSigner_ZeroSigner();

    constructor(address signer) Ownable(msg.sender) {
        _signer = signer;
    }

    /// @notice Replaces the signer. The one that it replaces is believed for `grace` more seconds, so
    /// that what it has signed can still land; give 0 for a stolen key. Naming the present signer
    /// can only shorten the grace, so a call that is repeated or late brings no key back.
    function setSigner(address signer, uint32 grace) external onlyOwner {
        require(signer != address(0), SingleSigner_ZeroSigner());
        uint64 until = uint64(block.timestamp) + grace;
        if (signer != _signer) {
            (previousSigner, previousSignerUntil, _signer) = (_signer, until, signer);
        } else if (until < previousSignerUntil) {
            previousSignerUntil = until;
        }
        emit SignerSet(signer, previousSigner, previousSignerUntil);
    }

    function _isSigner(address account) internal view returns (bool) {
        return account == _signer || account == previousSigner && block.timestamp < previousSignerUntil;
    }
}
